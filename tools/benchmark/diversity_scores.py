"""Table 1 of Romero, Schaub and Wanko (2016), and the default method against the baseline."""

from collections.abc import Callable, Iterator, Sequence
from math import comb
from statistics import geometric_mean, mean

from .diversity_sets import BASELINE, LISTING, Result
from .markdown import table

DEFAULT = "anytime"

# The default is to finish this share of the runs, at this many times the baseline's distance.
TARGET_SHARE, TARGET_RATIO = 0.9, 2.0

# By system, and then by instance.
Grid = dict[str, dict[str, Result]]


def grid(results: Sequence[Result], count: int) -> Grid:
    """The results for `count` on the instances where the plain listing finds so many models."""
    own = [result for result in results if result.count == count]
    kept = {result.instance for result in own if result.system == LISTING and result.is_full}
    systems: Grid = {}
    for result in own:
        if result.instance in kept:
            systems.setdefault(result.system, {})[result.instance] = result
    return systems


def score(system: str, systems: Grid, value: Callable[[Result], int]) -> int:
    """The rivals that `system` beats on more instances than it loses, of those that both finish."""

    def lead(rival: dict[str, Result]) -> int:
        pairs = [(own, rival[name]) for name, own in systems[system].items() if name in rival]
        gaps = [value(own) - value(other) for own, other in pairs if own.is_full and other.is_full]
        return sum((gap > 0) - (gap < 0) for gap in gaps)

    return sum(lead(rival) > 0 for rival in systems.values())


def ratios(systems: Grid, instances: Sequence[str]) -> list[float]:
    """The default's least distance over the baseline's, where both have a set. 0 counts as 1."""
    ours, theirs = systems.get(DEFAULT, {}), systems.get(BASELINE, {})
    pairs = [(ours[name], theirs[name]) for name in instances if name in theirs]
    return [max(our.minimum, 1) / max(their.minimum, 1) for our, their in pairs if their.is_full]


def average(values: Sequence[float], digits: int) -> str:
    return f"{mean(values):.{digits}f}" if values else "-"


def against_baseline(systems: Grid, count: int) -> str:
    def row(title: str, results: Sequence[Result]) -> list[object]:
        gains = ratios(systems, [result.instance for result in results])
        finished = sum(result.is_full for result in results)
        seconds = average([result.seconds for result in results], 1)
        gain = f"{geometric_mean(gains):.1f}" if gains else "-"
        return [title, len(results), finished, seconds, len(gains), gain]

    results = list(systems[DEFAULT].values())
    families: dict[str, list[Result]] = {}
    for result in results:
        families.setdefault(result.instance.partition("/")[0], []).append(result)
    rows = [row(*family) for family in [*sorted(families.items()), ("all", results)]]
    header = ["Family", "Instances", "Finished", "Time", "With a baseline", "Distance ratio"]
    return table(f"The default method, K = {count}", header, rows)


def methods(systems: Grid, count: int) -> Iterator[str]:
    """Compares all systems on the instances on which any but the default has run."""
    others = [own for name, own in systems.items() if name not in (BASELINE, LISTING, DEFAULT)]
    subset = sorted({name for own in others for name in own})
    if not subset:
        return
    systems = {key: {it: own[it] for it in subset if it in own} for key, own in systems.items()}
    # Distances are shares of the most atoms that vary within any one set of an instance.
    width = {it: max(own[it].varying for own in systems.values() if it in own) for it in subset}

    def row(system: str) -> list[object]:
        results = list(systems[system].values())
        full = [(result, max(width[result.instance], 1)) for result in results if result.is_full]
        return [
            system,
            f"{len(full)} of {len(results)}",
            average([result.seconds for result in results], 1),
            score(system, systems, lambda result: result.total),
            average([result.total / comb(count, 2) / atoms for result, atoms in full], 2),
            score(system, systems, lambda result: result.minimum),
            average([100 * result.minimum / atoms for result, atoms in full], 1),
        ]

    header = ["Method", "Finished", "Time", "Quality: score", "mean", "Minimum: score", "mean %"]
    yield table(f"All methods, K = {count}", header, map(row, systems))
    yield f"\nOn {', '.join(subset)}."


def misses(systems: Grid, count: int) -> Iterator[str]:
    results = systems[DEFAULT]
    finished = sum(result.is_full for result in results.values())
    if finished < TARGET_SHARE * len(results):
        yield f"K = {count}: the default finishes only {finished} of {len(results)} runs"
    gains = ratios(systems, list(results))
    if gains and (gain := geometric_mean(gains)) < TARGET_RATIO:
        yield f"K = {count}: the default has only {gain:.2f} times the distance of the baseline"


def faults(results: Sequence[Result]) -> Iterator[str]:
    """Failures, and models of one instance that do not all cost the same."""
    costs: dict[str, set[tuple[int, ...]]] = {}
    for result in results:
        costs.setdefault(result.instance, set()).update(map(tuple, result.costs))
        if result.failure:
            yield f"{result.instance}: {result.system}, K = {result.count}: {result.failure}"
    for instance, distinct in costs.items():
        if len(distinct) > 1:
            yield f"{instance}: models that are said to be optimal cost {sorted(distinct)}"


def report(results: Sequence[Result], counts: Sequence[int]) -> list[str]:
    """Prints the tables, and returns the faults and the missed targets."""
    problems = list(faults(results))
    for count in counts:
        systems = grid(results, count)
        if DEFAULT in systems:
            print(against_baseline(systems, count))
            problems += misses(systems, count)
        for text in methods(systems, count):
            print(text)
    return problems
