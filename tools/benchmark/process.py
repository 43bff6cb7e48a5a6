"""Runs one command, and measures its time and memory."""

import json
import os
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from signal import SIGKILL
from typing import Any

Command = Sequence[str | Path]

CLINGO: Command = (sys.executable, "-m", "clingo")

# The seconds that a solver may take beyond its own time limit before it is killed.
GRACE = 10.0

# The seconds between looks at the limits.
POLL = 0.1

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
    # Of the process and the children that it has waited for.
    cpu_seconds: float = 0

    @property
    def failure(self) -> str:
        """How the command ended, for one that did not succeed."""
        if self.is_killed:
            return f"killed after {self.seconds:.0f} s"
        return f"exit {self.code}: {self.complaint}".removesuffix(": ")


def cpu_time(pid: int) -> float:
    """The CPU seconds of a running process and the children that it has waited for, on Linux."""
    fields = Path(f"/proc/{pid}/stat").read_bytes().rpartition(b")")[2].split()
    return sum(map(int, fields[11:15])) / os.sysconf("SC_CLK_TCK")


def measure(
    command: Command, output: Path, deadline: float, cpu_limit: float | None = None
) -> Usage:
    """Runs `command` with standard output in a file, and kills it after `deadline` seconds.

    It is also killed after `cpu_limit` seconds of CPU. `ulimit -t` would not do: it samples, and
    was half too late on a busy virtual machine.
    """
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
        has_ended, is_over = threading.Event(), threading.Event()

        def watch() -> None:
            # The child may end at any moment.
            with suppress(ProcessLookupError, FileNotFoundError):
                while not has_ended.wait(POLL):
                    is_late = time.perf_counter() - start >= deadline
                    if is_late or (cpu_limit and cpu_time(child.pid) >= cpu_limit):
                        is_over.set()
                        # The group is the child's own, and holds all that it has started.
                        os.killpg(child.pid, SIGKILL)

        threading.Thread(target=watch).start()
        try:
            _, status, resources = os.wait4(child.pid, 0)
        except KeyboardInterrupt:
            os.killpg(child.pid, SIGKILL)
            raise
        finally:
            has_ended.set()
        seconds = time.perf_counter() - start
        child.returncode = os.waitstatus_to_exitcode(status)
        stderr.seek(0)
        complaint = stderr.read().decode(errors="replace").strip().rpartition("\n")[2]
    is_killed = child.returncode == -SIGKILL and is_over.is_set()
    megabytes = resources.ru_maxrss / MAXRSS_PER_MEGABYTE
    cpu_seconds = resources.ru_utime + resources.ru_stime
    return Usage(seconds, megabytes, child.returncode, is_killed, complaint, cpu_seconds)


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
