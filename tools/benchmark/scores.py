"""The tables that compare systems."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Sequence
from itertools import combinations
from statistics import geometric_mean, mean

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


def ratio_row(name: str, pairs: Sequence[tuple[Run, Run]]) -> list[str]:
    """How the first run of each pair compares with the second."""
    both = [(own, rival) for own, rival in pairs if own.is_proved and rival.is_proved]
    times = [own.seconds / rival.seconds for own, rival in both]
    slow = sum(own.seconds > 2 * rival.seconds + 0.5 for own, rival in both)
    lost = sum(rival.is_proved and not own.is_proved for own, rival in pairs)
    memory = geometric_mean(own.megabytes / rival.megabytes for own, rival in pairs)
    time = [f"{score(times):.2f}" if times else "-" for score in (geometric_mean, max)]
    return [name, str(len(both)), *time, str(slow), str(lost), f"{memory:.2f}"]


def ratios(runs: Sequence[Run]) -> Iterator[str]:
    """Geometric means against clingo: of time where both prove, and of memory on all instances."""
    systems = by_system(runs)
    rivals = {run.instance: run for run in systems.pop("clingo", [])}
    header = ["family", "both prove", "time", "worst", "over twice + 0.5 s", "only clingo proves"]
    for system, own in systems.items():
        compared = [run for run in own if run.instance in rivals]
        if compared:
            groups = [*sorted(grouped(compared, lambda run: run.family).items()), ("all", compared)]
            rows = (
                ratio_row(name, [(run, rivals[run.instance]) for run in members])
                for name, members in groups
            )
            yield table(f"Ratios of {system} to clingo", [*header, "memory"], rows)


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
    yield from ratios(runs)
    yield from better_answers(runs)
    yield overruns(runs)
