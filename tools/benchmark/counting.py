"""Counting the answer sets of generated programs, beside clingo."""

import tempfile
from pathlib import Path

from .errors import BenchmarkError
from .markdown import table
from .process import CLINGO, Command, solve

PROGRAMS = {
    "21 free atoms": "{ a(1..21) }.",
    "permutations of 9": "{ at(X,1..9) } = 1 :- X = 1..9. :- Y = 1..9, 2 { at(X,Y) }.",
    "10 queens": """
        { at(X,1..10) } = 1 :- X = 1..10. :- Y = 1..10, 2 { at(X,Y) }.
        :- D = -9..9, 2 { at(X,X+D) }. :- S = 2..20, 2 { at(X,S-X) }.""",
    "connected graphs on 7 nodes": """
        { edge(X,Y) } :- X = 1..7, Y = X+1..7. reached(1). :- X = 1..7, not reached(X).
        reached(Y) :- reached(X), edge(X,Y). reached(X) :- reached(Y), edge(X,Y).""",
}


def run(maxasp: Path, match: str, time_limit: int) -> list[str]:
    """Prints the measurements, and returns the disagreements and the targets that were missed."""
    programs = {name: text for name, text in PROGRAMS.items() if match in name}
    if not programs:
        raise BenchmarkError(f"no program has {match!r} in its name")
    systems: list[Command] = [[maxasp], [*CLINGO, "-t1"], [*CLINGO, "-t2"]]
    rows, problems = [], []
    for name, text in programs.items():
        with tempfile.TemporaryDirectory() as folder:
            file = Path(folder, "program.lp")
            file.write_text(text)
            runs = [solve([*it, file, "--models=0", "--quiet=2"], time_limit) for it in systems]
        counts = [output.get("Models", {}).get("Number") for _, output in runs]
        ours, *theirs = seconds = [usage.seconds for usage, _ in runs]
        if counts[0] is None or len(set(counts)) > 1:
            problems.append(f"{name}: the counts are {counts}")
        elif ours > min(theirs):
            problems.append(f"{name}: {ours / min(theirs):.1f} times as long as clingo")
        rows.append([name, counts[0], *(f"{it:.2f}" for it in seconds)])
        print(*rows[-1], sep="  ", flush=True)
    header = ["program", "answer sets", "maxasp s", "clingo -t1 s", "clingo -t2 s"]
    print(table("Counting answer sets", header, rows))
    return problems
