import os
import tempfile
import unittest
from pathlib import Path
from unittest.mock import patch

from ..process import measure


class Process(unittest.TestCase):
    def setUp(self) -> None:
        self.output = Path(self.enterContext(tempfile.TemporaryDirectory()), "output")

    def test_an_overrun_is_killed(self) -> None:
        self.assertTrue(measure(["sleep", "600"], self.output, 0.05).is_killed)

    def test_the_limit_on_cpu_counts_work_and_not_waiting(self) -> None:
        busy = measure(["sh", "-c", "while :; do :; done"], self.output, 600, cpu_limit=0.2)
        self.assertTrue(busy.is_killed)
        self.assertGreaterEqual(busy.cpu_seconds, 0.2)
        self.assertFalse(measure(["sleep", "0.5"], self.output, 600, cpu_limit=0.2).is_killed)

    def test_a_failure_has_its_code_and_last_message(self) -> None:
        usage = measure(["sh", "-c", "echo first >&2; echo last >&2; exit 65"], self.output, 600)
        self.assertEqual(usage.failure, "exit 65: last")

    def test_python_buffers_its_output(self) -> None:
        with patch.dict(os.environ, PYTHONUNBUFFERED="1"):
            measure(["sh", "-c", "echo ${PYTHONUNBUFFERED-unset}"], self.output, 600)
        self.assertEqual(self.output.read_text(), "unset\n")
