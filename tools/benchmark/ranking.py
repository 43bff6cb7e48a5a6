"""`--top K` against weight enumeration on clingo."""

import json
import sys
import tempfile
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import asdict, dataclass
from pathlib import Path
from statistics import geometric_mean

from . import process
from .instances import Instance
from .markdown import table
from .runs import NORMAL_EXITS, Cost

PEER = "clingo"
COUNTS = (10, 100, 1_000, 10_000)

# At this K, maxasp is to be this many times faster where the peer needs more than this long.
TARGET_COUNT, TARGET_SPEEDUP, LEAST_SECONDS = 1_000, 5.0, 1.0


@dataclass(frozen=True)
class Listing:
    system: str
    instance: str
    count: int
    # The time limit, unless it is finished.
    seconds: float
    is_finished: bool
    megabytes: float
    costs: list[Cost]
    failure: str = ""

    def __str__(self) -> str:
        end = self.failure or ("" if self.is_finished else f"only {len(self.costs)}")
        usage = f"{self.seconds:6.2f} s {self.megabytes:5.0f} MB"
        return f"{self.instance[:40]:40} {self.system:9} {self.count:6} {usage}  {end}".rstrip()


Listings = dict[tuple[str, str, int], Listing]


def peer(instance: Instance, counts: Sequence[int], time_limit: int) -> Iterator[Listing]:
    """One run serves all counts, since the algorithm does not look ahead."""
    script = Path(__file__).with_name("weight_enumeration.py")
    with tempfile.TemporaryDirectory() as folder:
        output = Path(folder, "costs")
        command: process.Command = [sys.executable, "-P", script, str(max(counts)), *instance.files]
        usage = process.measure(command, output, time_limit)
        lines = [line.split() for line in output.read_text().split("\n")[:-1]]
    failure = "" if usage.code == 0 or usage.is_killed else usage.failure
    for count in counts:
        own = lines[:count]
        costs = [[int(level) for level in line[1:]] for line in own if line[1:] != ["end"]]
        is_finished = len(own) == count or len(costs) < len(own)
        seconds = float(own[-1][0]) if is_finished else time_limit
        figures = seconds, is_finished, usage.megabytes
        yield Listing(PEER, instance.name, count, *figures, costs, "" if is_finished else failure)


def ours(
    system: str, command: process.Command, instance: Instance, count: int, time_limit: int
) -> Listing:
    words = [*command, *instance.files, f"--top={count}", "--quiet=2,0"]
    usage, output = process.solve(words, time_limit)
    witnesses = output.get("Call", [{}])[0].get("Witnesses", [])
    is_finished = usage.code == 30
    figures = usage.seconds if is_finished else time_limit, is_finished, usage.megabytes
    failure = "" if output and usage.code in NORMAL_EXITS else usage.failure
    costs = [witness["Costs"] for witness in witnesses]
    return Listing(system, instance.name, count, *figures, costs, failure)


def load(path: Path | None) -> Listings:
    lines = path.read_text().splitlines() if path and path.exists() else []
    listings = (Listing(**json.loads(line)) for line in lines)
    return {(it.system, it.instance, it.count): it for it in listings}


def collect(
    selected: Sequence[Instance],
    systems: Mapping[str, process.Command],
    counts: Sequence[int],
    time_limit: int,
    save: Path | None,
) -> Listings:
    """Runs what `save` does not hold yet."""
    saved, listings = load(save), {}

    def note(listing: Listing) -> None:
        saved[listing.system, listing.instance, listing.count] = listing
        print(listing, flush=True)
        if save:
            with save.open("a") as file:
                print(json.dumps(asdict(listing)), file=file)

    for instance in selected:
        for system in [*systems, PEER]:
            for count in counts:
                key = system, instance.name, count
                if key not in saved and system == PEER:
                    for listing in peer(instance, counts, time_limit):
                        note(listing)
                elif key not in saved:
                    note(ours(system, systems[system], instance, count, time_limit))
                listings[key] = saved[key]
    return listings


def faults(listings: Listings) -> Iterator[str]:
    """Failures, and sequences of costs of which neither is the start of the other."""
    for (system, instance, count), own in listings.items():
        other = listings[PEER, instance, count]
        shared = min(len(own.costs), len(other.costs))
        is_short = any(it.is_finished and len(it.costs) == shared for it in (own, other))
        if own.failure:
            yield f"{instance}: {system} at K = {count}: {own.failure}"
        elif own.costs[:shared] != other.costs[:shared] or (
            is_short and len(own.costs) != len(other.costs)
        ):
            yield f"{instance}: the costs of {system} and {PEER} differ at K = {count}"


def pairs(listings: Listings, system: str, count: int) -> list[tuple[Listing, Listing]]:
    own = (it for it in listings.values() if (it.system, it.count) == (system, count))
    return [(it, listings[PEER, it.instance, count]) for it in own]


def speedup(runs: Sequence[tuple[Listing, Listing]]) -> float | None:
    """Over the instances where the peer is slow. An unfinished run counts as the time limit."""
    ratios = [other.seconds / own.seconds for own, other in runs if other.seconds > LEAST_SECONDS]
    return geometric_mean(ratios) if ratios else None


def show(ratio: float | None) -> str:
    return "-" if ratio is None else f"{ratio:.1f}"


def tables(listings: Listings, systems: Sequence[str], counts: Sequence[int]) -> Iterator[str]:
    rows = []
    for system in systems:
        for count in counts:
            runs = pairs(listings, system, count)
            finished = [sum(run[side].is_finished for run in runs) for side in (0, 1)]
            slow = sum(other.seconds > LEAST_SECONDS for _, other in runs)
            rows.append([system, count, *finished, slow, show(speedup(runs))])
    header = ["system", "K", "finished", "peer finished", "peer over 1 s", "times faster there"]
    yield table(f"The K best of {len(runs)} instances", header, rows)

    families = sorted({instance.partition("/")[0] for _, instance, _ in listings})
    columns = [(system, count) for system in systems for count in counts]

    def cell(family: str, system: str, count: int) -> str:
        runs = pairs(listings, system, count)
        return show(speedup([run for run in runs if run[0].instance.startswith(f"{family}/")]))

    header = ["family", *(f"{system} {count}" for system, count in columns)]
    cells = ([family, *(cell(family, *column) for column in columns)] for family in families)
    yield table("Times faster, by family", header, cells)


def run(
    selected: Sequence[Instance],
    systems: Mapping[str, process.Command],
    counts: Sequence[int],
    time_limit: int,
    save: Path | None,
) -> list[str]:
    listings = collect(selected, systems, counts, time_limit, save)
    print(*tables(listings, list(systems), counts), sep="\n")
    problems = list(faults(listings))
    ratio = speedup(pairs(listings, "maxasp", TARGET_COUNT))
    if ratio is not None and ratio < TARGET_SPEEDUP:
        problems.append(f"only {ratio:.1f} times faster at K = {TARGET_COUNT}")
    return problems
