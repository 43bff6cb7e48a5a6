"""Putting maxasp in the place of clingo's solver."""

import sys
from types import ModuleType

import clingo

from ._application import clingo_main
from ._control import Control
from ._errors import Error

_CLINGO_CONTROL = clingo.Control
_CLINGO_MAIN = clingo.clingo_main


def install() -> None:
    """Puts `Control` and `clingo_main` in the place of clingo's, for the whole process.

    That includes the modules that have imported those names already. A class that is derived from
    `clingo.Control` would go on solving with clasp, so this must be called before there is one.
    """
    if derived := [it for it in _CLINGO_CONTROL.__subclasses__() if it is not Control]:
        raise Error(f"call maxasp.install() before {derived[0].__qualname__} is defined")
    for name, module in list(sys.modules.items()):
        if issubclass(type(module), ModuleType) and name.partition(".")[0] != __package__:
            # Going past `__getattribute__` keeps a lazily loaded module from loading.
            members = object.__getattribute__(module, "__dict__")
            for key, value in list(members.items()):
                if value is _CLINGO_CONTROL:
                    members[key] = Control
                elif value is _CLINGO_MAIN:
                    members[key] = clingo_main
