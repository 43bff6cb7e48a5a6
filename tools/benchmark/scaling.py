"""How the time and memory of `lp2wcnf` grow when a program grows tenfold."""

import tempfile
from pathlib import Path

from .errors import BenchmarkError
from .markdown import table
from .process import Usage
from .translation import ground, translate

# One program of each kind. Its ground size is linear in the constant n.
PROGRAMS = Path(__file__).with_name("programs")

GROWTH = 10
ALLOWED_GROWTH = 12

# The fastest of this many runs counts, since a ratio doubles the noise.
REPEATS = 3


def attempt(maxasp: Path, program: Path, size: int, time_limit: int) -> tuple[int, Usage]:
    """The number of ground statements, and the fastest translation, or one that failed."""
    with tempfile.TemporaryDirectory() as folder:
        aspif, wcnf = Path(folder, "program.aspif"), Path(folder, "formula.wcnf")
        ground([f"--const=n={size}", program], aspif, time_limit)
        with aspif.open("rb") as lines:
            statements = sum(1 for _ in lines)
        usages = []
        for _ in range(REPEATS):
            usages.append(translate(maxasp, [aspif], wcnf, time_limit))
            wcnf.unlink()
            if usages[-1].code != 0:
                return statements, usages[-1]
    return statements, min(usages, key=lambda usage: usage.seconds)


def run(maxasp: Path, size: int, match: str, time_limit: int) -> list[str]:
    """Prints the measurements, and returns the targets that were missed."""
    programs = [program for program in sorted(PROGRAMS.glob("*.lp")) if match in program.stem]
    if not programs:
        raise BenchmarkError(f"{PROGRAMS} has no program with {match!r} in its name")
    rows, misses = [], []
    for program in programs:
        kind = program.stem.replace("_", " ")
        (few, small), (many, large) = (
            attempt(maxasp, program, n, time_limit) for n in (size, GROWTH * size)
        )
        misses += [f"{kind}: {usage.failure}" for usage in (small, large) if usage.code != 0]
        time, memory = large.seconds / small.seconds, large.megabytes / small.megabytes
        if max(time, memory) > ALLOWED_GROWTH:
            misses.append(f"{kind}: {time:.1f} times the time and {memory:.1f} times the memory")
        seconds = f"{small.seconds:.2f} → {large.seconds:.2f}"
        megabytes = f"{small.megabytes:.0f} → {large.megabytes:.0f}"
        print(f"{kind:20} {seconds} s  {megabytes} MB", flush=True)
        rows.append([kind, f"{few} → {many}", seconds, f"{time:.1f}", megabytes, f"{memory:.1f}"])
    title = f"Translation at n = {size} and {GROWTH * size} (allowed ratio: {ALLOWED_GROWTH})"
    print(table(title, ["program", "statements", "seconds", "ratio", "peak MB", "ratio"], rows))
    return misses
