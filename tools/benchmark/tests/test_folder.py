"""The whole tool on a small folder, with the real clingo."""

import io
import tempfile
import unittest
from contextlib import redirect_stderr, redirect_stdout
from pathlib import Path

from clingo import Control

from .. import spoiler
from ..__main__ import main

ENCODING = """
{ in(X) } :- node(X).
:- edge(X, Y), not in(X), not in(Y).
#minimize { 1, X : in(X) }.
"""
TRIANGLE = "node(1..3). edge(1, 2; 2, 3; 3, 1)."


def is_satisfiable(program: str) -> bool:
    control = Control()
    control.add(program)
    control.ground([("base", [])])
    return bool(control.solve().satisfiable)


class Folder(unittest.TestCase):
    def setUp(self) -> None:
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        (self.folder / "Cover").mkdir()
        self.encoding = self.write("Cover/encoding.asp", ENCODING)
        self.instance = self.write("Cover/triangle.lp", TRIANGLE)

    def write(self, name: str, text: str) -> str:
        (self.folder / name).write_text(text)
        return str(self.folder / name)

    def bench(self, code: int, *words: str) -> str:
        with redirect_stdout(io.StringIO()) as output, redirect_stderr(output):
            self.assertEqual(main([str(self.folder), *words]), code, output.getvalue())
        return output.getvalue()

    def test_saved_runs_give_the_same_tables_without_running(self) -> None:
        saved, plot = str(self.folder / "runs.jsonl"), self.folder / "cactus.svg"
        line, tables = self.bench(0, "--only=clingo", "--save", saved).split("\n", 1)
        self.assertTrue(line.endswith("optimum 2"), line)
        self.assertEqual(
            self.bench(0, "--only=clingo", "--load", saved, f"--cactus={plot}"), tables
        )
        self.assertIn("clingo (1 of 1)", plot.read_text())

    def test_an_optimum_that_differs_from_the_reference_fails(self) -> None:
        self.write("reference.tsv", "instance\toptimum\nCover/triangle.lp\t3\n")
        self.assertIn(
            "clingo has cost 2, but reference.tsv has optimum 3", self.bench(1, "--only=clingo")
        )

    def test_an_error_in_an_instance_fails(self) -> None:
        self.write("Cover/triangle.lp", "node(")
        self.assertIn("Cover/triangle.lp: clingo failed", self.bench(1, "--only=clingo"))

    def test_a_damaged_file_of_runs_is_reported_with_its_line(self) -> None:
        saved = self.write("runs.jsonl", '{"system": ')
        self.assertIn("runs.jsonl:1: not a saved run", self.bench(2, "--no-run", "--load", saved))

    def test_an_unknown_family_is_refused(self) -> None:
        self.assertIn("no family Tour, only Cover", self.bench(2, "--family=Tour"))

    def test_the_added_constraint_conflicts_only_with_the_own_ones(self) -> None:
        spoiler.main(self.folder, [self.encoding, self.instance])
        added = (self.folder / "added.lp").read_text()
        self.assertFalse(is_satisfiable(ENCODING + TRIANGLE + added))
        self.assertTrue(is_satisfiable("{ in(X) } :- node(X)." + TRIANGLE + added))
