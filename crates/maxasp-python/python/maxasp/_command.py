"""The commands `maxasp` and `lp2wcnf`. They are those of the Rust binaries, and run scripts too."""

import os
import signal
import sys

from . import _interpreter, _native


def run_maxasp() -> None:
    """Runs `maxasp` on the command line, and ends the process."""
    has_run_script = False

    def run_script(task: "_native.Task") -> str | None:
        from ._hosting import run_program

        nonlocal has_run_script
        has_run_script = True
        return run_program(task)

    _restore_signals()
    words = ["maxasp", *sys.argv[1:]]
    code = _native.run_maxasp(words, _interpreter.description(), run_script, False)
    # Only a script may have files to close. Tidying up would wait for what a limit has cut off.
    (sys.exit if has_run_script else os._exit)(code)


def run_lp2wcnf() -> None:
    """The same for `lp2wcnf`."""
    _restore_signals()
    os._exit(_native.run_lp2wcnf(["lp2wcnf", *sys.argv[1:]], _interpreter.description()))


def _restore_signals() -> None:
    """Undoes what Python has set, since the commands have handlers of their own."""
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    signal.signal(signal.SIGXFSZ, signal.SIG_DFL)
