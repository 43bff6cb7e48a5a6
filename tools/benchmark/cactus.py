"""The cactus plot: how many optima each system proves within a given time."""

from collections.abc import Sequence
from pathlib import Path

from .runs import Run
from .scores import by_system


def plot(runs: Sequence[Run], path: Path) -> None:
    """Writes an SVG file. The same runs give the same bytes."""
    # Imported late, since the memory of this process is a floor under all that it measures.
    from matplotlib import rc_context
    from matplotlib.figure import Figure
    from matplotlib.ticker import MaxNLocator

    figure = Figure(figsize=(7, 4), layout="constrained")
    axes = figure.subplots()
    for system, own in by_system(runs).items():
        times = sorted(run.seconds for run in own if run.is_proved)
        label = f"{system} ({len(times)} of {len(own)})"
        axes.plot(range(1, len(times) + 1), times, marker="o", markersize=3, label=label)
    axes.set(xlabel="optima proved", ylabel="seconds for each instance")
    axes.set(xlim=(0, None), ylim=(0, max(run.time_limit for run in runs)))
    axes.xaxis.set_major_locator(MaxNLocator(integer=True))
    axes.grid(alpha=0.3)
    axes.legend(loc="upper left")
    with rc_context({"svg.fonttype": "none", "svg.hashsalt": "maxasp"}):
        figure.savefig(path, format="svg", metadata={"Date": None})
