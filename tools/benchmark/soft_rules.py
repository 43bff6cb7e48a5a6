"""Many soft rules beside as many weak constraints, and `why` on large conflicts."""

import random
import tempfile
from collections.abc import Iterator
from pathlib import Path

from .markdown import table
from .process import Usage, measure, solve

ALLOWED_RATIO = 2

CONFLICT_SIZE, CONFLICT_SECONDS = 5_000, 10

# Each has one conflict, of all of its n constraints.
CONFLICTS = {
    "a chain of derived atoms": """
        { p(1..n-1) }. q(X) :- p(X). :- not p(1). :- q(X), not q(X+1).""",
    "a chain among 100,000 other atoms": """
        { p(1..n-1); other(1..100000) }. :- not p(1). :- p(X), not p(X+1).""",
    "a bound on a count": """
        { p(1..n-1) }. :- X = 1..n-1, not p(X). :- n-1 { p(X) }.""",
}


def statements(size: int, is_soft: bool) -> Iterator[str]:
    """Half of them want a fact each, and half a random clause over those facts."""
    rng, facts = random.Random(size), max(1, size // 2)
    if not is_soft:
        yield f"{{ a(1..{facts}) }}.\n"
    for number in range(1, size + 1):
        weight = rng.randint(1, 100)
        if number <= facts:
            soft, body = f"a({number})", f"not a({number})"
        else:
            body = "a({}), a({}), not a({})".format(*(rng.randint(1, facts) for _ in range(3)))
            soft = f":- {body}"
        yield f"{soft}. [{weight}]\n" if is_soft else f":~ {body}. [{weight},{number}]\n"


def load(maxasp: Path, size: int, is_soft: bool, time_limit: int) -> Usage:
    with tempfile.TemporaryDirectory() as folder:
        source = Path(folder, "program.lp")
        with source.open("w") as file:
            file.writelines(statements(size, is_soft))
        return measure([maxasp, "translate", source], Path(folder, "formula.wcnf"), time_limit)


def loading(maxasp: Path, size: int, time_limit: int) -> list[str]:
    usages = {
        form: load(maxasp, size, form == "soft rules", time_limit)
        for form in ("soft rules", "weak constraints")
    }
    rows = [[form, f"{it.seconds:.2f}", f"{it.megabytes:.0f}"] for form, it in usages.items()]
    print(table(f"From source to WCNF, {size} statements", ["as", "seconds", "peak MB"], rows))
    problems = [f"{form}: {it.failure}" for form, it in usages.items() if it.code != 0]
    soft, weak = usages.values()
    time, memory = soft.seconds / weak.seconds, soft.megabytes / weak.megabytes
    if max(time, memory) > ALLOWED_RATIO:
        problems.append(f"soft rules: {time:.1f} times the time and {memory:.1f} times the memory")
    return problems


def conflicts(maxasp: Path, size: int, time_limit: int) -> list[str]:
    rows, problems = [], []
    for name, text in CONFLICTS.items():
        with tempfile.TemporaryDirectory() as folder:
            source = Path(folder, "program.lp")
            source.write_text(text)
            usage, output = solve([maxasp, "why", source, f"--const=n={size}"], time_limit)
        found = len(output.get("Conflict", []))
        if usage.code != 20 or found != size:
            problems.append(f"{name}: a conflict of {found}, {usage.failure}")
        elif usage.seconds > CONFLICT_SECONDS:
            problems.append(f"{name}: {usage.seconds / CONFLICT_SECONDS:.1f} times the target")
        rows.append([name, f"{usage.seconds:.2f}"])
    print(table(f"`why` on {size} constraints", ["conflict", "seconds"], rows))
    return problems


def run(maxasp: Path, size: int, time_limit: int) -> list[str]:
    """Prints the measurements, and returns the failures and the targets that were missed."""
    conflict_size = max(2, min(size, CONFLICT_SIZE))
    return loading(maxasp, size, time_limit) + conflicts(maxasp, conflict_size, time_limit)
