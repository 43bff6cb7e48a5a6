"""Runs the Python in the README and in docs/python.md.

A `pycon` block is a doctest. A `shell-session` block has a command of the Python package, and its
output.
"""

import doctest
import re
import shlex
import sys
import unittest

from .programs import ROOT
from .test_processes import MAXASP, run

PAGES = [ROOT / "README.md", ROOT / "docs/python.md"]


def blocks(page, language):
    return re.findall(rf"(?ms)^```{language}\n(.*?)^```", page.read_text())


class Docs(unittest.TestCase):
    def test_examples_print_what_the_docs_say(self):
        # In a process of its own, since one of them calls `install`.
        code = "import doctest, sys; doctest.run_docstring_examples(sys.stdin.read(), {})"
        for page in PAGES:
            examples = "\n".join(blocks(page, "pycon"))
            self.assertTrue(doctest.DocTestParser().get_examples(examples))
            ended = run([sys.executable, "-c", code], examples)
            self.assertEqual(ended.stdout + ended.stderr, "")

    def test_commands_print_what_the_docs_say(self):
        (block,) = blocks(PAGES[1], "shell-session")
        command, _, output = block.partition("\n")
        self.assertEqual(run([*MAXASP, *shlex.split(command)[2:]]).stdout, output)
