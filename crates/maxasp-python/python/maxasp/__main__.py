"""`python -m maxasp` is the command `maxasp`."""

from ._command import run_maxasp

run_maxasp()
