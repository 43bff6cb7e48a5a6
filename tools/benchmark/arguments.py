"""The command line of tools/bench."""

import argparse
import shlex
from collections.abc import Sequence
from pathlib import Path

from . import diversity, ranking, wcnf

DESCRIPTION = """\
Measures maxasp on FOLDER, which holds FAMILY/encoding.asp with each family's instances beside it,
and perhaps a reference.tsv with the columns `instance` and `optimum`. Prints a line for each run,
and then Markdown tables. Exits with 1 after a failure, a disagreement or a missed target.

modes:
  solve      maxasp against clingo, from source: optima proved, time and peak memory
  translate  lp2wcnf against the time that gringo takes to write its input
  wcnf       how many of our WCNF files --solver finishes, and how many of each --rival's.
             The time limit is on CPU seconds
  scale      lp2wcnf on generated programs of size n and 10n; needs no FOLDER
  repair     `--relax=constraints` and `why` on the first instance of each family, made
             unsatisfiable by an added constraint. A repair is `found` when the cheapest one is
             printed; `proved` is the whole run, without the instance's own objective
  top        `--top K` against weight enumeration on clingo. With --load, only on the instances
             whose optimum all of those runs of the mode solve prove
  optima     the first optimum against `--top 10`, all optima and `diverse 3`
  count      counting the answer sets of generated programs against clingo; needs no FOLDER
  soft       n soft rules against n weak constraints, and `why` on up to 5000; needs no FOLDER
  bayes      100 random queries on each FOLDER/*.bif: error and time, beside a Gibbs sampler
  diverse    `maxasp diverse` for K = 3 and 10 against the first optimal models of clingo or asprin
  preferences
             one preferred model and all of them against asprin, on generated problems and on
             instances of FOLDER restated. --match takes a part of `TYPE one|all SOURCE`
"""

DEFAULT_TIME_LIMITS = {
    "solve": 20,
    "translate": 120,
    "wcnf": 20,
    "scale": 120,
    "repair": 20,
    "top": 60,
    "optima": 60,
    "count": 60,
    "soft": 120,
    "bayes": 20,
    "diverse": 20,
    "preferences": 20,
}

THREADS = 2

# The options that only some modes take.
MODES_OF_OPTION = {
    "system": ["solve", "top"],
    "only": ["solve", "diverse", "wcnf"],
    "save": ["solve", "top", "diverse", "wcnf"],
    "load": ["solve", "top"],
    "no_run": ["solve", "diverse"],
    "cactus": ["solve"],
    "threads": ["solve"],
    "count": ["top"],
    "subset": ["diverse"],
    "write": ["preferences"],
    "solver": ["wcnf"],
    "rival": ["wcnf"],
}


def system(text: str) -> tuple[str, list[str]]:
    name, separator, arguments = text.partition("=")
    if not (name and separator) or name == "clingo" or name.startswith("-"):
        raise argparse.ArgumentTypeError(
            "expected NAME='MAXASP ARGS', with a NAME other than clingo"
        )
    return name, shlex.split(arguments)


def rival(text: str) -> tuple[str, list[str]]:
    name, _, command = text.partition("=")
    if not (name and command.strip()) or name == wcnf.OURS:
        raise argparse.ArgumentTypeError("expected NAME='CMD ARGS', with a NAME other than maxasp")
    return name, shlex.split(command)


def positive(text: str) -> int:
    if int(text) <= 0:
        raise argparse.ArgumentTypeError("expected a positive number")
    return int(text)


def new_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        "tools/bench", description=DESCRIPTION, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    add = parser.add_argument
    add("folder", metavar="FOLDER", type=Path, nargs="?")
    add("--mode", choices=DEFAULT_TIME_LIMITS, default="solve")
    add(
        "--time-limit",
        metavar="SECONDS",
        type=positive,
        help="for each run (default: 20, or 60 for a ranking, or 120 for a translation)",
    )
    add("--family", action="append", default=[], help="only this family; repeatable")
    add("--match", metavar="TEXT", default="", help="only instances with TEXT in FAMILY/FILE")
    add("--maxasp", metavar="PATH", type=Path, help="this binary, instead of a release build")
    add("--size", metavar="N", type=positive, default=20_000, help="n in the modes scale and soft")

    add = parser.add_argument_group("options of some modes").add_argument
    add(
        "--system",
        metavar="NAME='ARGS'",
        type=system,
        action="append",
        default=[],
        help="maxasp with these arguments, instead of plain maxasp; repeatable",
    )
    add("--solver", metavar="'CMD ARGS'", type=shlex.split, help="the WCNF file comes last")
    add(
        "--rival",
        metavar="NAME='CMD ARGS'",
        type=rival,
        action="append",
        default=[],
        help="a translator that takes the encoding and the instance, and prints WCNF; repeatable",
    )
    add("--only", metavar="NAME", action="append", help="run only this system; repeatable")
    add(
        "--save",
        metavar="FILE",
        type=Path,
        help="append each new run as it ends; modes other than solve also resume from FILE",
    )
    add(
        "--load",
        metavar="FILE",
        type=Path,
        action="append",
        default=[],
        help="include saved runs, and do not repeat them; repeatable, and later ones win",
    )
    add("--no-run", action="store_true", help="only report the saved runs")
    add("--threads", metavar="N", type=positive, help="for each system (default: 2)")
    add("--cactus", metavar="FILE.svg", type=Path, help="write a cactus plot")
    add("--count", metavar="K", type=positive, action="append", help="only this K; repeatable")
    add("--subset", metavar="N", type=positive, help="instances for methods other than the default")
    add(
        "--write",
        metavar="DIR",
        type=Path,
        help="only write the cases, as a FOLDER for other modes",
    )
    return parser


def parse(words: Sequence[str]) -> argparse.Namespace:
    parser = new_parser()
    options = parser.parse_args(words)
    if options.folder is None and options.mode not in ("scale", "soft", "count"):
        parser.error(f"the mode {options.mode} needs a FOLDER")
    for name, modes in MODES_OF_OPTION.items():
        if getattr(options, name) and options.mode not in modes:
            parser.error(f"--{name.replace('_', '-')} is for the mode {' or '.join(modes)}")
    options.system = dict(options.system or [("maxasp", [])])
    known = list(diversity.METHODS) if options.mode == "diverse" else [*options.system, "clingo"]
    if options.mode == "wcnf":
        known = [wcnf.OURS, *dict(options.rival)]
        if not options.solver:
            parser.error("the mode wcnf needs --solver")
    for name in options.only or []:
        if name not in known:
            parser.error(f"--only: there is no system {name}, only {', '.join(known)}")
    options.only = [] if options.no_run else options.only or known
    options.time_limit = options.time_limit or DEFAULT_TIME_LIMITS[options.mode]
    options.threads = options.threads or THREADS
    options.count = options.count or ranking.COUNTS
    options.subset = options.subset or diversity.SUBSET
    return options
