"""gringo's atoms, with what only the solver knows of them."""

from collections.abc import Iterator, Sequence

import clingo

from . import _native

Literals = Sequence[tuple[clingo.Symbol, bool] | int]


class SymbolicAtom(clingo.SymbolicAtom):
    """An atom of the ground program."""

    def __init__(self, atom: clingo.SymbolicAtom, shots: _native.Shots) -> None:
        self._rep, self._it, self._shots = atom._rep, atom._it, shots

    @property
    def is_external(self) -> bool:
        return super().is_external and self._shots.is_external(self.literal)

    @property
    def is_fact(self) -> bool:
        return super().is_fact or self._shots.cleaned_value(self.literal) is True


class SymbolicAtoms(clingo.SymbolicAtoms):
    """The atoms of the ground program, but for those that `cleanup` has found to be false."""

    def __init__(self, atoms: clingo.SymbolicAtoms, shots: _native.Shots, is_cleaned: bool) -> None:
        self._rep, self._shots, self._is_cleaned = atoms._rep, shots, is_cleaned

    def _iter(self, p_sig: object) -> Iterator[clingo.SymbolicAtom]:
        atoms = map(self._view, super()._iter(p_sig))
        return (atom for atom in atoms if atom is not None)

    def __getitem__(self, symbol: clingo.Symbol) -> clingo.SymbolicAtom | None:
        return self._view(super().__getitem__(symbol))

    def __contains__(self, symbol: object) -> bool:
        return isinstance(symbol, clingo.Symbol) and self[symbol] is not None

    def __len__(self) -> int:
        return sum(1 for _ in iter(self)) if self._is_cleaned else super().__len__()

    def _view(self, atom: clingo.SymbolicAtom | None) -> SymbolicAtom | None:
        if atom is None or (self._is_cleaned and self._shots.cleaned_value(atom.literal) is False):
            return None
        return SymbolicAtom(atom, self._shots)


def numbered(literals: Literals, atoms: clingo.SymbolicAtoms) -> Iterator[int | bool]:
    """Each literal as its number, or as its value if the ground program lacks its atom."""
    for literal in literals:
        if isinstance(literal, int):
            yield int(literal)
        elif (atom := atoms[literal[0]]) is None or not (number := atom.literal):
            yield not literal[1]
        else:
            yield number if literal[1] else -number
