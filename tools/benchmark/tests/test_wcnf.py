"""The mode wcnf, with RC2 and with stand-ins for the rivals."""

import io
import os
import tempfile
import unittest
from contextlib import redirect_stdout
from pathlib import Path

from ..__main__ import main
from .test_folder import ENCODING, TRIANGLE


class Files(unittest.TestCase):
    def setUp(self) -> None:
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        (self.folder / "Cover").mkdir()
        (self.folder / "Cover/encoding.asp").write_text(ENCODING)
        (self.folder / "Cover/triangle.lp").write_text(TRIANGLE)

    def bench(self, code: int, *words: str) -> str:
        binary = [f"--maxasp={path}"] if (path := os.environ.get("MAXASP")) else []
        with redirect_stdout(io.StringIO()) as output:
            self.assertEqual(main([str(self.folder), "--mode=wcnf", *words, *binary]), code)
        return " ".join(output.getvalue().split())

    def test_a_saved_result_is_not_solved_again_until_the_file_changes(self) -> None:
        log, saved = self.folder / "log", self.folder / "saved"
        words = f"--solver=sh -c 'echo >>{log}; rc2.py -vv $0'", f"--save={saved}"
        self.assertEqual(self.bench(0, *words), self.bench(0, *words))
        self.assertEqual(log.read_text(), "\n")
        (self.folder / "Cover/triangle.lp").write_text(TRIANGLE + " node(4).")
        self.bench(0, *words)
        self.assertEqual(log.read_text(), "\n\n")

    def test_an_empty_or_failed_translation_is_not_finished(self) -> None:
        rivals = "--rival=empty=true", "--rival=failed=sh -c 'echo h 1 0; false'"
        self.assertIn("| all | 1 | 1 | 0 | 0 |", self.bench(0, "--solver=rc2.py -vv", *rivals))

    def test_a_wrong_optimum_and_a_loss_to_a_rival_fail(self) -> None:
        picky = "--solver=sh -c 'grep -q maxasp $0 || rc2.py -vv $0'"
        lost = self.bench(1, picky, "--rival=other=sh -c 'echo h 1 0'")
        self.assertIn("only the file of other is finished", lost)
        (self.folder / "reference.tsv").write_text("instance\toptimum\nCover/triangle.lp\t3\n")
        self.assertIn("maxasp has cost 2", self.bench(1, "--solver=rc2.py -vv"))
