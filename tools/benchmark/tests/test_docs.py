"""Runs each `tools/bench` command of the docs, on tiny stand-ins for its instances.

The variable MAXASP names the binary. Without it, a release is built.
"""

import io
import os
import re
import shlex
import tempfile
import unittest
from contextlib import chdir, redirect_stdout
from pathlib import Path

import pyagrum

from ..__main__ import main
from .test_folder import ENCODING

ROOT = Path(__file__).parents[3]

# A vertex cover of a path with many optima, which stands for each family that the docs name.
FAMILIES = ("TSP", "Valves")
INSTANCE = "node(1..6). edge(X, X + 1) :- X = 1..5."

# Arguments that keep a mode short.
SHORTENED = {
    "scale": ["--size=100"],
    "soft": ["--size=100"],
    "count": ["--match=queens"],
    "preferences": ["--match=aso all cover"],
}

# Programs that the tests do not install, and what runs in their place.
STAND_INS = {
    "uwrmaxsat -m -v0 -bm": "rc2.py -vv",
    "released=RELEASED": "released=sh -c 'echo h 1 0'",
    "lp2sat=PIPELINE": "lp2sat=false",
}

# Targets are not for tests to judge.
MISSED_TARGET = re.compile(r"\d times")


def commands() -> list[str]:
    pages = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
    return [it for page in pages for it in re.findall(r"(?m)^\$ tools/bench(.*)", page.read_text())]


class Docs(unittest.TestCase):
    def setUp(self) -> None:
        self.enterContext(chdir(self.enterContext(tempfile.TemporaryDirectory())))
        Path("docs").mkdir()
        Path("NETWORKS").mkdir()
        pyagrum.initRandom(1)
        pyagrum.fastBN("a->b->d;a->c->d").saveBIF("NETWORKS/diamond.bif")
        for family in FAMILIES:
            folder = Path("FOLDER", family)
            folder.mkdir(parents=True)
            (folder / "encoding.asp").write_text(ENCODING)
            (folder / "path.lp").write_text(INSTANCE)

    def test_each_command_runs_without_a_failure_or_a_disagreement(self) -> None:
        binary = [f"--maxasp={path}"] if (path := os.environ.get("MAXASP")) else []
        self.assertTrue(commands())
        for command in commands():
            words = [STAND_INS.get(word, word) for word in shlex.split(command)]
            short = [it for word in words for it in SHORTENED.get(word, [])]
            with self.subTest(command), redirect_stdout(io.StringIO()) as output:
                self.assertIn(main([*words, *short, *binary]), (0, 1))
                results, _, problems = output.getvalue().partition("### Problems")
                self.assertTrue(results.strip())
                lines = problems.strip().splitlines()
                self.assertEqual([it for it in lines if not MISSED_TARGET.search(it)], [])
