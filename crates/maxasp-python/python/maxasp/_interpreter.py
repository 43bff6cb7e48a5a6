"""This Python, as the commands and the grounder need to know it."""

import sys


def script_grounder() -> str:
    """The command that grounds a program with its scripts, quoted as for a shell."""
    executable = "'" + sys.executable.replace("'", "'\\''") + "'"
    return f"{executable} -P -c '__import__(\"maxasp._scripts\")._scripts.ground()'"


def description() -> tuple[str, str]:
    """Its version, and the grounder."""
    return sys.version.split()[0], script_grounder()
