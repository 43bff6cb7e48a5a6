"""No source file of any crate is in a circle of imports."""

import tempfile
import unittest
from pathlib import Path

from imports.graph import Crate

CRATES = Path(__file__).resolve().parents[2] / "crates"


def circle(files: dict[str, str]) -> set[str]:
    with tempfile.TemporaryDirectory() as folder:
        for name, text in files.items():
            path = Path(folder, name)
            path.parent.mkdir(exist_ok=True)
            path.write_text(text)
        return {str(path.relative_to(folder)) for path in Crate(Path(folder)).circle()}


class Circles(unittest.TestCase):
    def test_no_crate_has_one(self) -> None:
        sources = sorted(CRATES.glob("*/src"))
        self.assertTrue(sources)
        for source in sources:
            with self.subTest(source.parent.name):
                files = [str(path.relative_to(source)) for path in Crate(source).circle()]
                self.assertFalse(files, "each imports from the next")

    def test_one_is_found_through_reexports(self) -> None:
        files = {
            "lib.rs": "mod a; mod b; pub use a::A; pub use b::{B as Renamed, C};",
            "a.rs": "use crate::{Renamed}; pub struct A(Renamed);",
            "b.rs": "pub struct B; pub struct C(crate::A);",
        }
        self.assertEqual(circle(files), {"a.rs", "b.rs"})

    def test_one_is_found_between_parent_and_child(self) -> None:
        files = {
            "lib.rs": "mod a;",
            "a/mod.rs": "mod b; struct A; fn f() { b::g(A) }",
            "a/b.rs": "use super::A; pub fn g(_: A) {}",
        }
        self.assertEqual(circle(files), {"a/mod.rs", "a/b.rs"})

    def test_declarations_comments_and_tests_import_nothing(self) -> None:
        files = {
            "lib.rs": "mod a; struct R; // a::A\n#[cfg(test)]\nmod tests {\n use crate::a::A;\n}",
            "a.rs": "pub struct A(crate::R);",
        }
        self.assertEqual(circle(files), set())
