"""maxasp's own features, for programs of one step."""

import os
import warnings
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from datetime import timedelta
from pathlib import Path
from typing import Any, Literal, Self, TypedDict, Unpack

from clingo import Symbol

from . import _native
from ._errors import GroundingWarning
from ._interpreter import script_grounder
from ._results import Answer, Conflict, Decoded, Outcome, Rule

File = str | os.PathLike[str]
Program = str | os.PathLike[str] | None
"""The text of a program, or as a path object one file."""


class InputOptions(TypedDict, total=False):
    """What to ground. Each option is the flag of the same name."""

    files: Iterable[File]
    constants: Mapping[str, int | str | Symbol]
    relax: Literal["constraints", "all"] | None
    check: Iterable[File]


class SearchOptions(InputOptions, total=False):
    """What to ground, and how to search. `threads` is `-t`; `heuristic` follows `#heuristic`."""

    time_limit: float | None
    threads: int | None
    seed: int | None
    engine: str | None
    heuristic: bool


class Search(Iterator[Answer]):
    """A search that runs on other threads, and the iterator of its answers.

    It stops at the end of a `with` block, when it is dropped, and at Ctrl-C. The best answer that
    was found by then can still be read.
    """

    def __init__(self, source: _native.Input, search: _native.Search) -> None:
        self._source = source
        self._search = search

    def __next__(self) -> Answer:
        with _passing_on_warnings(self._source):
            found = self._search.next()
        if found is None:
            raise StopIteration
        found["violated"] = [Rule(**rule) for rule in found["violated"]]
        found["objectives"] = dict(found["objectives"])
        return Answer(**found)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.stop()

    def stop(self) -> None:
        """Ends the search within a second. Any thread may call this."""
        self._search.stop()

    def last(self) -> Answer | None:
        """Reads all answers and returns the last, which is the best where costs are minimized."""
        last = None
        for answer in self:
            last = answer
        return last

    @property
    def outcome(self) -> Outcome:
        """What the search has established. This is final after the last answer has been read."""
        return Outcome(**self._search.outcome())


def solve(
    program: Program = None,
    *,
    models: int | None = None,
    top: int | None = None,
    opt_mode: Literal["opt", "optN", "enum", "ignore"] = "opt",
    bound: Iterable[int] = (),
    enum_mode: Literal["brave", "cautious"] | None = None,
    project: bool = False,
    **options: Unpack[SearchOptions],
) -> Search:
    """Yields one answer set, or ever better ones up to an optimum, or a preferred one.

    `models` asks for so many and `top` for the so many best, or with 0 for all. `bound` is the
    greatest cost that is admitted.
    """
    if top is not None and (models or enum_mode or opt_mode == "ignore"):
        raise ValueError("top goes without models, enum_mode and opt_mode='ignore'")
    values = {
        "models": models,
        "opt_mode": ",".join([opt_mode, *map(str, bound)]),
        "enum_mode": enum_mode,
        "project": "auto" if project else None,
    }
    return _start(program, options, values, top=top)


def diverse(
    count: int,
    program: Program = None,
    *,
    similar: bool = False,
    method: str = "anytime",
    project: bool = False,
    **options: Unpack[SearchOptions],
) -> Search:
    """Yields `count` optimal or preferred answer sets that are far apart, or else `similar`."""
    values = {"project": "auto" if project else None}
    return _start(program, options, values, diverse=(count, similar, method))


def query(atom: str | Symbol, program: Program = None, **options: Unpack[SearchOptions]) -> Search:
    """Yields an optimal or preferred answer set that contains `atom`, if there is one."""
    return _start(program, options, {}, query=str(atom))


def why(
    program: Program = None, *, time_limit: float | None = None, **options: Unpack[InputOptions]
) -> Conflict:
    """A minimal set of integrity constraints that cannot hold together."""
    if options.get("relax"):
        raise ValueError("why goes without relax")
    source = _input(program, options, InputOptions)
    with _passing_on_warnings(source):
        found = _native.why(source, _duration(time_limit))
    found["constraints"] = [Rule(**rule) for rule in found["constraints"]]
    return Conflict(**found)


def translate(
    program: Program = None,
    *,
    format: Literal["wcnf", "wcnf-old", "cnf", "opb"] = "wcnf",
    **options: Unpack[InputOptions],
) -> str:
    """The program as the text of a file for other solvers."""
    source = _input(program, options, InputOptions)
    with _passing_on_warnings(source):
        return _native.translate(source, format)


def decode(translation: str | os.PathLike[str], output: str | os.PathLike[str]) -> Decoded:
    """Reads what a solver printed for a `translation`. Each is a text, or a path object."""
    found = _native.decode(_content(translation, "<translation>"), _content(output, "<output>"))
    if found["answer"] is None:
        return Decoded(found["satisfiable"], None)
    shown, cost, violated = found["answer"]
    rules = [Rule(**rule) for rule in violated]
    return Decoded(found["satisfiable"], Answer(shown, cost, [], rules, found["optimal"]))


def _start(
    program: Program, options: SearchOptions, values: Mapping[str, object], **goal: object
) -> Search:
    source = _input(program, options, SearchOptions)
    values = {
        **values,
        "parallel_mode": options.get("threads"),
        "heuristic": "domain" if options.get("heuristic") else None,
    }
    configured = _native.Options()
    for key, value in values.items():
        if value is not None:
            configured = configured.with_value(key, str(value))
    goal = {
        **dict.fromkeys(["top", "diverse", "query"]),
        **goal,
        "engine": options.get("engine"),
        "seed": options.get("seed"),
        "time_limit": _duration(options.get("time_limit")),
    }
    return Search(source, _native.Search(source, configured, goal))


def _input(program: Program, options: InputOptions, known: Any) -> _native.Input:  # noqa: ANN401
    if unknown := options.keys() - known.__optional_keys__:
        raise TypeError(f"unexpected keyword argument {min(unknown)!r}")
    files = _files(options.get("files", ()))
    if program is None and not files:
        raise TypeError("there is neither a program nor files")
    if isinstance(program, os.PathLike):
        files.insert(0, program)
        program = None
    constants = [f"{name}={value}" for name, value in options.get("constants", {}).items()]
    check = _files(options.get("check", ()))
    return _native.Input(program, files, constants, options.get("relax"), check, script_grounder())


def _files(files: File | Iterable[File]) -> list[File]:
    return [files] if isinstance(files, str | os.PathLike) else list(files)


def _content(source: str | os.PathLike[str], name: str) -> tuple[str, bytes]:
    if isinstance(source, str):
        return name, source.encode()
    return os.fspath(source), Path(source).read_bytes()


def _duration(seconds: float | None) -> timedelta | None:
    """As on the command line, 0 is no limit."""
    if seconds is not None and not seconds >= 0:
        raise ValueError(f"time_limit={seconds}: expected a number of seconds")
    return (
        timedelta(seconds=seconds) if seconds and seconds < timedelta.max.total_seconds() else None
    )


@contextmanager
def _passing_on_warnings(source: _native.Input) -> Iterator[None]:
    try:
        yield
    finally:
        for message in source.take_warnings():
            warnings.warn(message, GroundingWarning, stacklevel=4)
