"""Dispatches to the modes."""

import subprocess
import sys
from argparse import Namespace
from functools import cache
from pathlib import Path

from . import (
    agreement,
    arguments,
    bayes,
    cactus,
    counting,
    diversity,
    instances,
    optima,
    preferences,
    ranking,
    repair,
    runs,
    scaling,
    soft_rules,
    solving,
    translation,
    wcnf,
)
from .errors import BenchmarkError
from .process import CLINGO, Command


@cache
def binary(given: Path | None) -> Path:
    """The path of `maxasp`, which is built unless it is given."""
    if given:
        return given.absolute()
    build = Path(__file__).parents[1] / "build"
    return Path(subprocess.check_output(build, text=True).strip())


def solve(options: Namespace, selected: list[instances.Instance]) -> list[str]:
    def command(name: str) -> Command:
        threads = f"-t{options.threads}"
        if name == "clingo":
            return [*CLINGO, threads]
        return [binary(options.maxasp), threads, *options.system[name]]

    reference, loaded = agreement.reference(options.folder), runs.load(options.load)
    if options.save:
        options.save.touch()
    systems = {name: command(name) for name in options.only}
    results = list(solving.collect(selected, systems, options.time_limit, loaded, options.save))
    problems = solving.report(results, reference)
    if options.cactus:
        cactus.plot(results, options.cactus)
    return problems


def top(options: Namespace, selected: list[instances.Instance]) -> list[str]:
    unproved = {run.instance for run in runs.load(options.load).values() if not run.is_proved}
    selected = [instance for instance in selected if instance.name not in unproved]
    systems = {name: [binary(options.maxasp), *words] for name, words in options.system.items()}
    return ranking.run(selected, systems, options.count, options.time_limit, options.save)


def files(options: Namespace, selected: list[instances.Instance]) -> list[str]:
    bench = wcnf.Bench(options.solver, options.time_limit, wcnf.Cache(options.save))
    maxasp = binary(options.maxasp) if wcnf.OURS in options.only else None
    rivals = {name: command for name, command in options.rival if name in options.only}
    return wcnf.run(bench, maxasp, rivals, selected, agreement.reference(options.folder))


def run(options: Namespace) -> list[str]:
    """Returns what is wrong with the results."""
    if options.mode == "scale":
        return scaling.run(binary(options.maxasp), options.size, options.match, options.time_limit)
    if options.mode == "soft":
        return soft_rules.run(binary(options.maxasp), options.size, options.time_limit)
    if options.mode == "count":
        return counting.run(binary(options.maxasp), options.match, options.time_limit)
    if options.mode == "bayes":
        return bayes.run(binary(options.maxasp), options.folder, options.match, options.time_limit)
    if options.mode == "preferences":
        known = instances.find(options.folder, options.family)
        if options.write:
            preferences.write(options.write, known, options.match)
            return []
        return preferences.run(binary(options.maxasp), known, options.match, options.time_limit)
    selected = instances.find(options.folder, options.family, options.match)
    if options.mode == "solve":
        return solve(options, selected)
    if options.mode == "top":
        return top(options, selected)
    if options.mode == "optima":
        return optima.run(binary(options.maxasp), selected, options.time_limit)
    if options.mode == "wcnf":
        return files(options, selected)
    if options.mode == "diverse":
        choices = options.time_limit, options.save, options.subset, options.only
        return diversity.run(binary(options.maxasp), selected, *choices)
    mode = translation.run if options.mode == "translate" else repair.run
    return mode(binary(options.maxasp), selected, options.time_limit)


def main(words: list[str]) -> int:
    try:
        problems = run(arguments.parse(words))
    except (BenchmarkError, OSError, subprocess.CalledProcessError) as error:
        print(f"error: {error}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130
    if problems:
        print("\n### Problems\n", *(f"- {problem}" for problem in problems), sep="\n")
    return 1 if problems else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
