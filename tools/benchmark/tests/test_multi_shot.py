import io
import unittest
from contextlib import redirect_stdout

import clingo

from .. import multi_shot


class MultiShot(unittest.TestCase):
    def test_a_plan_has_as_many_steps_as_are_asked_for(self) -> None:
        for encoding in multi_shot.HANOI, multi_shot.CORRIDOR + "#const w=3.":
            self.assertEqual(multi_shot.plan(encoding, clingo.Control, 12), 12)

    def test_each_workload_has_a_row(self) -> None:
        with redirect_stdout(io.StringIO()) as output:
            multi_shot.main(4)
        self.assertEqual(len(output.getvalue().splitlines()), 2 + len(multi_shot.WORKLOADS))
