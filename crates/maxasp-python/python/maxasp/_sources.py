"""Following the `#show` statements of all that a `Control` is given.

`Model.symbols` needs their signatures, and clingo has no function that tells them.
"""

import os
import re
from collections.abc import Sequence
from pathlib import Path

import clingo
from clingo.ast import AST, ASTType, ProgramBuilder

from . import _native


def read_text(shots: _native.Shots, text: bytes, file: Path | None = None) -> None:
    """Notes the signatures of `text`, which may come from `file`, and of all that it includes."""
    pending, seen = [(text, file)], set()
    while pending:
        text, file = pending.pop()
        if b"#show" in text or b"#include" in text:
            for name in shots.read_shown(text):
                path = _find(clingo.parse_term(name).string, file)
                if path is not None and path not in seen:
                    seen.add(path)
                    pending.append((path.read_bytes(), path))


def read_arguments(shots: _native.Shots, arguments: Sequence[str]) -> None:
    """Notes the signatures of `--show-preds`."""
    for argument, following in zip(arguments, [*arguments[1:], ""], strict=True):
        if flag := re.fullmatch(r"--show[\w-]*(?:=(.*))?", argument):
            for sign, name, arity in re.findall(r"(-?)([^,/]+)/(\d+)", flag[1] or following):
                shots.show(name, int(arity), not sign)


def _find(name: str, including: Path | None) -> Path | None:
    """Looks where gringo does: in the working directory, beside the file, and along CLINGOPATH."""
    beside = str(including.parent) if including else ""
    library = os.environ.get("CLINGOPATH", "").split(os.pathsep)
    paths = (Path(folder, name) for folder in ["", beside, *library])
    return next((path.resolve() for path in paths if path.is_file()), None)


def _follow_program_builders() -> None:
    """A `ProgramBuilder` goes past the methods of its `Control`, so it must report by itself."""
    plain_init, plain_add = ProgramBuilder.__init__, ProgramBuilder.add

    def init(self: ProgramBuilder, control: clingo.Control) -> None:
        plain_init(self, control)
        vars(self)["_maxasp_shots"] = getattr(control, "_maxasp_shots", None)

    def add(self: ProgramBuilder, statement: AST) -> None:
        plain_add(self, statement)
        shots = vars(self).get("_maxasp_shots")
        if shots is not None and statement.ast_type == ASTType.ShowSignature:
            shots.show(statement.name, statement.arity, bool(statement.positive))

    add.__doc__ = plain_add.__doc__
    ProgramBuilder.__init__, ProgramBuilder.add = init, add  # type: ignore[method-assign]


_follow_program_builders()
