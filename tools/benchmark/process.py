"""Runs one command, and measures its time and memory."""

import json
import os
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from signal import SIGKILL
from typing import Any

Command = Sequence[str | Path]

CLINGO: Command = (sys.executable, "-m", "clingo")

# The seconds that a solver may take beyond its own time limit before it is killed.
GRACE = 10.0

MAXRSS_PER_MEGABYTE = 2**20 if sys.platform == "darwin" else 2**10


@dataclass(frozen=True)
class Usage:
    seconds: float
    # Peak resident memory. Linux reports at least that of this script, about 20 MB.
    megabytes: float
    code: int
    is_killed: bool
    # The last line of standard error.
    complaint: str

    @property
    def failure(self) -> str:
        """How the command ended, for one that did not succeed."""
        if self.is_killed:
            return f"killed after {self.seconds:.0f} s"
        return f"exit {self.code}: {self.complaint}".removesuffix(": ")


def measure(command: Command, output: Path, deadline: float) -> Usage:
    """Runs `command` with standard output in a file, and kills it after `deadline` seconds."""
    # With this variable, clingo's Python package writes ground programs ten times slower.
    environment = {key: value for key, value in os.environ.items() if key != "PYTHONUNBUFFERED"}
    with output.open("wb") as stdout, tempfile.TemporaryFile() as stderr:
        start = time.perf_counter()
        child = subprocess.Popen(
            command,
            stdin=subprocess.DEVNULL,
            stdout=stdout,
            stderr=stderr,
            env=environment,
            process_group=0,
        )
        # The group is the child's own, and holds any solver or grounder that it has started.
        timer = threading.Timer(deadline, os.killpg, (child.pid, SIGKILL))
        timer.start()
        try:
            _, status, resources = os.wait4(child.pid, 0)
        except KeyboardInterrupt:
            os.killpg(child.pid, SIGKILL)
            raise
        finally:
            timer.cancel()
        seconds = time.perf_counter() - start
        child.returncode = os.waitstatus_to_exitcode(status)
        stderr.seek(0)
        complaint = stderr.read().decode(errors="replace").strip().rpartition("\n")[2]
    is_killed = child.returncode == -SIGKILL and seconds >= deadline
    megabytes = resources.ru_maxrss / MAXRSS_PER_MEGABYTE
    return Usage(seconds, megabytes, child.returncode, is_killed, complaint)


def solve(command: Command, time_limit: int) -> tuple[Usage, dict[str, Any]]:
    """Runs a solver with clingo's options. Its JSON is empty if it did not print all of it."""
    with tempfile.TemporaryDirectory() as folder:
        output = Path(folder, "output.json")
        options = ["--outf=2", f"--time-limit={time_limit}"]
        usage = measure([*command, *options], output, time_limit + GRACE)
        try:
            return usage, json.loads(output.read_bytes())
        except ValueError:
            return usage, {}
