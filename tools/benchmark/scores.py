"""The tables that compare systems."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Sequence
from itertools import combinations
from statistics import mean

from .markdown import table
from .runs import Run


def grouped(runs: Sequence[Run], key: Callable[[Run], str]) -> dict[str, list[Run]]:
    groups = defaultdict(list)
    for run in runs:
        groups[key(run)].append(run)
    return groups


def by_system(runs: Sequence[Run]) -> dict[str, list[Run]]:
    return grouped(runs, lambda run: run.system)


def proved(runs: Sequence[Run]) -> str:
    return f"{sum(run.is_proved for run in runs)}/{len(runs)}"


def par2(runs: Sequence[Run]) -> str:
    return f"{mean(run.par2 for run in runs):.1f}"


def peak_memory(runs: Sequence[Run]) -> str:
    return f"{max(run.megabytes for run in runs):.0f}"


def by_family(title: str, runs: Sequence[Run], score: Callable[[Sequence[Run]], str]) -> str:
    systems = list(by_system(runs))
    rows = []
    for family, members in [*sorted(grouped(runs, lambda run: run.family).items()), ("all", runs)]:
        own = by_system(members)
        rows.append([family, *(score(own[system]) if system in own else "-" for system in systems)])
    return table(title, ["family", *systems], rows)


def winners(first: Sequence[Run], second: Sequence[Run]) -> Iterator[tuple[str, str | None]]:
    """For each instance that neither system proves, its family and who has the better answer."""
    rivals = {run.instance: run for run in second if not run.is_proved}
    for run in first:
        if not run.is_proved and (rival := rivals.get(run.instance)):
            best = min(run, rival, key=lambda it: (it.cost is None, it.cost or []))
            yield run.family, None if run.cost == rival.cost else best.system


def better_answers(runs: Sequence[Run]) -> Iterator[str]:
    systems = by_system(runs)
    for first, second in combinations(systems, 2):
        wins = Counter(winners(systems[first], systems[second]))
        if wins:
            families = sorted({family for family, _ in wins})
            counts = [[wins[family, who] for who in (first, second, None)] for family in families]
            counts.append([sum(column) for column in zip(*counts, strict=True)])
            rows = ([name, *row] for name, row in zip([*families, "all"], counts, strict=True))
            title = "Better answer where neither proves the optimum"
            yield table(title, ["family", first, second, "equal"], rows)


def overruns(runs: Sequence[Run]) -> str:
    rows = []
    for system, own in by_system(runs).items():
        worst = max(own, key=lambda run: run.seconds - run.time_limit)
        excess = worst.seconds - worst.time_limit
        rows.append([system, f"{excess:.2f}", worst.instance] if excess > 0 else [system, "0", "-"])
    return table("Worst overrun of the time limit", ["system", "seconds", "instance"], rows)


def tables(runs: Sequence[Run]) -> Iterator[str]:
    yield by_family("Optima proved", runs, proved)
    yield by_family("PAR-2 in seconds", runs, par2)
    yield by_family("Peak memory in MB", runs, peak_memory)
    yield from better_answers(runs)
    yield overruns(runs)
