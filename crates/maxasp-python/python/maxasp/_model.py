"""An answer set, with the interface of `clingo.Model`."""

from collections.abc import Sequence
from typing import Protocol

import clingo

from . import _clingo, _native
from ._atoms import Literals, numbered

_TYPES = {"brave": clingo.ModelType.BraveConsequences} | dict.fromkeys(
    ["cautious", "query"], clingo.ModelType.CautiousConsequences
)


class Call(Protocol):
    """What a model needs of the call that has found it. That keeps the `Control` alive."""

    enum_mode: str

    def atoms(self) -> clingo.SymbolicAtoms: ...

    def add_clause(self, clause: Sequence[int]) -> None: ...


class Model(clingo.Model):
    """An answer set, or an estimate of the consequences. It is valid until the next `ground`."""

    def __init__(self, model: _native.Model, call: Call) -> None:
        self._model = model
        self._call = call
        self._extension: Sequence[clingo.Symbol] = ()
        # The end of a call may show that its last model is optimal, or its estimate exact.
        self._is_optimal = self._is_exact = False

    def contains(self, atom: clingo.Symbol) -> bool:
        found = self._call.atoms()[atom]
        literal = 0 if found is None else found.literal
        return literal != 0 and self._model.is_true(literal)

    def extend(self, symbols: Sequence[clingo.Symbol]) -> None:
        self._extension = [*self._extension, *symbols]

    def is_true(self, literal: int) -> bool:
        return self._model.is_true(literal)

    def is_consequence(self, literal: int) -> bool | None:
        if not self._model.is_shown(literal):
            return False
        is_true = self._model.is_true(literal)
        may_change = is_true == (self.type == clingo.ModelType.CautiousConsequences)
        return None if may_change and self._model.is_open and not self._is_exact else is_true

    def symbols(
        self,
        atoms: bool = False,
        terms: bool = False,
        shown: bool = False,
        theory: bool = False,
        complement: bool = False,
    ) -> Sequence[clingo.Symbol]:
        raw = self._model.symbols(bool(atoms), bool(terms), bool(shown), bool(complement))
        if theory:
            raw += [symbol._rep for symbol in self._extension]
        return _clingo.symbols(raw)

    def __repr__(self) -> str:
        return f"<maxasp model {self.number}: {self}>"

    @property
    def context(self) -> clingo.SolveControl:
        return SolveControl(self._call)

    @property
    def cost(self) -> list[int]:
        return self._model.cost

    @property
    def priority(self) -> list[int]:
        return self._model.priority

    @property
    def number(self) -> int:
        return self._model.number

    @property
    def optimality_proven(self) -> bool:
        return self._model.is_optimal or self._is_optimal

    @property
    def thread_id(self) -> int:
        return 0

    @property
    def type(self) -> clingo.ModelType:
        return _TYPES.get(self._call.enum_mode, clingo.ModelType.StableModel)


class SolveControl(clingo.SolveControl):
    """Adds clauses to a call that is under way."""

    def __init__(self, call: Call) -> None:
        self._call = call

    def add_clause(self, literals: Literals) -> None:
        clause = list(numbered(literals, self._call.atoms()))
        if not any(literal is True for literal in clause):
            self._call.add_clause([literal for literal in clause if literal is not False])

    @property
    def symbolic_atoms(self) -> clingo.SymbolicAtoms:
        return self._call.atoms()
