"""Running `#script (python)`."""

import os
import sys
from collections.abc import Callable

import clingo
import clingo.script

import __main__


def enable() -> None:
    """Has gringo run scripts as clingo does: in `__main__`, and importing from the folder `.`."""
    clingo.script.enable_python()
    sys.path.insert(0, "")


def main_function() -> Callable[[clingo.Control], object] | None:
    """The `main` that the scripts so far have defined."""
    function = getattr(__main__, "main", None)
    return function if callable(function) else None


def ground() -> None:
    """Writes the program of the command line as aspif, in the manner of `--grounder`."""
    *flags, file = sys.argv[1:]
    # What a script prints must not end up in the ground program.
    output = os.dup(1)
    os.dup2(2, 1)
    enable()
    try:
        control = clingo.Control(flags)
        control.register_backend(clingo.BackendType.Aspif, f"/dev/fd/{output}", replace=True)
        control.load(file)
        if main_function():
            raise RuntimeError("a script defines main in a way that maxasp does not recognize")
        control.ground()
        control.solve()
    except RuntimeError as error:
        sys.exit(f"\n*** ERROR: (maxasp): {error}")
    # This closes the file.
    del control
