"""What `maxasp solve` leaves to Python: the `main` of a script, and `incmode` with scripts."""

import itertools
import sys
import traceback
from collections.abc import Callable

from clingo import Function, Number, SymbolType

from . import _native, _scripts
from ._control import Control
from ._errors import Error
from ._install import install
from ._solving import CommandStopped


def run_program(task: "_native.Task") -> str | None:
    """Runs a program with scripts. Returns why that has failed, if it has."""

    def run() -> None:
        install()
        _scripts.enable()
        control = Control._of_command(task)
        for path, text in task["texts"]:
            # The file itself gives better messages, but may be compressed, or a pipe.
            if path is not None and path.is_file() and path.read_bytes() == text.encode():
                control.load(str(path))
            else:
                control.add(text)
        if main := _scripts.main_function():
            main(control)
        elif task["has_main"]:
            control.ground()
            control.solve()
        else:
            _incmode(control)

    return failure_of(run)


def failure_of(run: Callable[[], None]) -> str | None:
    """Calls `run`, and returns why that has failed, if it has."""
    try:
        run()
    except (CommandStopped, KeyboardInterrupt):
        pass
    except SystemExit as exit_:
        return f"the script has exited with {exit_.code}" if exit_.code else None
    except BrokenPipeError:
        raise
    except Exception as error:
        # These come from clingo or from maxasp, and speak of the program and not of the script.
        if type(error) is not RuntimeError and not isinstance(error, Error):
            traceback.print_exc()
            return f"the script has raised {type(error).__name__}"
        return str(error).rstrip()
    finally:
        sys.stdout.flush()
    return None


def _incmode(control: Control) -> None:
    """The steps of `#include <incmode>`, as `maxasp-ground` takes them."""

    def number(name: str) -> int | None:
        value = control.get_const(name)
        return value.number if value is not None and value.type == SymbolType.Number else None

    least, most = number("imin") or 0, number("imax")
    last_result = str(control.get_const("istop") or "SAT").strip('"')
    control.add("check", ["t"], "#external query(t).")
    for step in itertools.count() if most is None else range(most):
        control.release_external(Function("query", [Number(step - 1)]))
        parameters = [Number(step)]
        control.ground([("check", parameters), ("step", parameters) if step else ("base", [])])
        control.assign_external(Function("query", parameters), True)
        if str(control.solve()) == last_result and step + 1 >= least:
            break
