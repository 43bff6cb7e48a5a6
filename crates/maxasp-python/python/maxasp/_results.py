"""What the searches return."""

from dataclasses import dataclass, field
from functools import cached_property

from clingo import String, Symbol, parse_term


@dataclass(frozen=True)
class Rule:
    """A ground instance of a soft or relaxed rule. Ground input has no file and line."""

    text: str
    file: str | None
    line: int | None
    weight: int
    priority: int

    def __str__(self) -> str:
        return self.text


@dataclass(frozen=True)
class Answer:
    """An answer set, or under `enum_mode` an estimate of the consequences."""

    shown: list[str]
    """What it shows, as text."""
    cost: list[int]
    """What it costs on each level, highest priority first."""
    priority: list[int]
    """The priority of each level. `decode` does not know them."""
    violated: list[Rule]
    """The soft rules that it gives up, by file and line."""
    optimal: bool
    """Whether it was known to be optimal or preferred when it was found."""
    objectives: dict[str, int | list[int]] = field(default_factory=dict)
    """The value of each preference statement that measures something."""

    @cached_property
    def symbols(self) -> list[Symbol]:
        """What it shows, as symbols of clingo. A name that is no term becomes a string."""
        return [_symbol(name) for name in self.shown]

    def __str__(self) -> str:
        return " ".join(self.shown)


@dataclass(frozen=True)
class Outcome:
    """What a search has established."""

    models: int
    """The number of answers so far."""
    exhausted: bool
    """Whether there is no further answer."""
    optimum_proved: bool
    """Whether no answer set costs less than `cost`."""
    interrupted: bool
    """Whether the time limit, `stop` or Ctrl-C has ended the search."""
    cost: list[int] | None
    """The least cost so far, where costs are minimized."""
    lower_bound: list[int] | None
    """No answer set costs less."""
    distances: list[list[int]] | None
    """The distance between each two answers of `diverse`."""

    @property
    def satisfiable(self) -> bool | None:
        """Whether there is an answer, or `None` if that is not known."""
        return True if self.models else False if self.exhausted else None


@dataclass(frozen=True)
class Conflict:
    """Why a program has no answer set."""

    satisfiable: bool | None
    """Whether it has one after all, or `None` if the time limit came first."""
    constraints: list[Rule]
    """Constraints that cannot hold together. There are none if the other rules are at fault."""
    minimal: bool
    """Whether no proper subset is a conflict, which holds unless the time limit came first."""


@dataclass(frozen=True)
class Decoded:
    """What another solver has found out about a program."""

    satisfiable: bool | None
    """Its claim, or `None` if it makes none."""
    answer: Answer | None
    """The best of its models, which has been checked against the file."""


def _symbol(name: str) -> Symbol:
    try:
        return parse_term(name, message_limit=0)
    except RuntimeError:
        return String(name)
