"""Which file of a crate imports from which, and the circles among them.

A file imports from another if it names a path to an item that is defined there, in a `use` or in
its code. Re-exports are followed to the definition. Declaring a module imports nothing, and neither
does a comment or an inline module of tests.
"""

import re
from collections.abc import Iterator
from graphlib import CycleError, TopologicalSorter
from pathlib import Path

Module = tuple[str, ...]

COMMENT_OR_LITERAL = re.compile(
    r"""//[^\n]* | \br(\#*)".*?"\1 | "(?:\\.|[^"\\])*" | '(?:\\.|[^'\\])'""", re.S | re.X
)
INLINE_TESTS = re.compile(r"^#\[cfg\(test\)\]\nmod \w+ \{.*?^\}", re.S | re.M)
USE = re.compile(r"\buse ([^<;][^;]*);")
PATH = re.compile(r"(?<![\w:])\w+(?:::\w+)+")


class Crate:
    """The source files under a folder `src`, without the binaries in `src/bin`."""

    def __init__(self, source: Path) -> None:
        self.files: dict[Module, Path] = {}
        for file in sorted(source.rglob("*.rs")):
            parts = file.relative_to(source).with_suffix("").parts
            is_root = parts == ("lib",) or (parts == ("main",) and not (source / "lib.rs").exists())
            if parts[0] != "bin":
                self.files[parts[:-1] if is_root or parts[-1] == "mod" else parts] = file
        self.code = {
            module: INLINE_TESTS.sub("", COMMENT_OR_LITERAL.sub("", file.read_text()))
            for module, file in self.files.items()
        }
        self.uses = {
            module: [use for tree in USE.findall(code) for use in flatten(tree)]
            for module, code in self.code.items()
        }

    def circle(self) -> list[Path]:
        """Files that each import from the next, the last being the first again; or none."""
        try:
            TopologicalSorter({module: self.imports(module) for module in self.files}).prepare()
        except CycleError as error:
            return [self.files[module] for module in reversed(error.args[1])]
        return []

    def imports(self, module: Module) -> set[Module]:
        paths = [path for path, _ in self.uses[module]]
        paths += [tuple(path.split("::")) for path in PATH.findall(USE.sub("", self.code[module]))]
        homes = (self.resolve(module, path) for path in paths)
        return {home for home in homes if home is not None and home != module}

    def resolve(self, module: Module, path: Module) -> Module | None:
        """The module that defines what `path` names in `module`, if that is in the crate."""
        for position, name in enumerate(path):
            known = [used for used, alias in self.uses[module] if alias == name != used[0]]
            if name == "crate":
                module = ()
            elif name == "super":
                module = module[:-1]
            elif (*module, name) in self.files:
                module = (*module, name)
            elif name != "self" and known and name != "*":
                return self.resolve(module, known[0] + path[position + 1 :])
            elif name != "self":
                return module if position > 0 else None
        return None


def flatten(tree: str) -> Iterator[tuple[Module, str]]:
    """Each path of the tree of a `use`, with the name that it is known by."""
    prefixes: list[Module] = [()]
    path: Module = ()
    alias = None
    tokens = iter(re.findall(r"\w+|[{},*]", tree + ","))
    for token in tokens:
        if token == "{":
            prefixes.append(prefixes[-1] + path)
            path = ()
        elif token in ",}":
            if path:
                whole = prefixes[-1] + (() if path == ("self",) else path)
                yield whole, alias or whole[-1]
            path, alias = (), None
            if token == "}":
                prefixes.pop()
        elif token == "as":
            alias = next(tokens)
        else:
            path += (token,)
