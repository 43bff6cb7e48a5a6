"""How much longer it takes to go on from the first optimum than to find it."""

from collections.abc import Sequence
from pathlib import Path

from .instances import Instance
from .markdown import table
from .process import solve
from .runs import NORMAL_EXITS

GOALS = {
    "first optimum": ["solve"],
    "`--top 10`": ["solve", "--top=10"],
    "all optima": ["solve", "--opt-mode=optN", "--models=0"],
    "`diverse 3`": ["diverse", "3"],
}

ALLOWED_RATIO = 10


def run(maxasp: Path, instances: Sequence[Instance], time_limit: int) -> list[str]:
    """Prints the measurements, and returns the failures and the targets that were missed."""
    rows, problems = [], []
    for instance in instances:
        times, costs, optima = [], [], "-"
        for goal, words in GOALS.items():
            usage, output = solve([maxasp, *words, *instance.files, "--quiet=2"], time_limit)
            times.append(usage.seconds)
            name = f"{instance.name}, {goal}"
            if usage.code not in NORMAL_EXITS or not output or "TIME LIMIT" in output:
                problems.append(f"{name}: not finished, {usage.failure}")
                continue
            costs.append(output["Models"].get("Costs"))
            optima = output["Models"].get("Optimal", "-") if goal == "all optima" else optima
            if usage.seconds > ALLOWED_RATIO * times[0]:
                problems.append(f"{name}: {usage.seconds / times[0]:.1f} times as long")
        if any(cost != costs[0] for cost in costs):
            problems.append(f"{instance.name}: the optima differ: {costs}")
        ratio = f"{max(times) / times[0]:.1f}"
        rows.append([instance.name, optima, *(f"{seconds:.2f}" for seconds in times), ratio])
        print(*rows[-1], sep="  ", flush=True)
    header = ["instance", "optima", *(f"{goal} s" for goal in GOALS), "worst ratio"]
    print(table(f"Going on from the optimum (allowed ratio: {ALLOWED_RATIO})", header, rows))
    return problems
