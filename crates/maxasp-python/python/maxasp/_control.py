"""`Control`: clingo's grounder with maxasp's solver."""

import sys
import tempfile
import weakref
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any, Literal, NoReturn, Self, overload

import clingo
from clingo import Control as PlainControl
from clingo import Model, SolveResult, Symbol

from . import _clingo, _native, _sources
from ._atoms import Literals, SymbolicAtoms, numbered
from ._configuration import Configuration, Settings
from ._errors import Error, UnsupportedError
from ._solving import AsyncSolveHandle, Call, Output, PrintModel, SolveHandle
from ._statistics import OnStatistics, Statistics

OnModel = Callable[[Model], bool | None]
OnLiterals = Callable[[Sequence[int]], None]
OnFinish = Callable[[SolveResult], None]


class Control(PlainControl):
    """Has the interface of `clingo.Control`, and solves with maxasp.

    The symbols, the syntax trees and the grounder are those of the `clingo` package. Propagators
    and theory atoms raise an `UnsupportedError`.
    """

    def __init__(
        self,
        arguments: Sequence[str] = (),
        logger: clingo.Logger | None = None,
        message_limit: int = 20,
    ) -> None:
        self._set_up(arguments, logger, message_limit, _native.Options(), None)

    @classmethod
    def _of_command(
        cls,
        task: "_native.Task",
        logger: clingo.Logger | None = None,
        message_limit: int = 20,
        print_model: PrintModel | None = None,
    ) -> Self:
        """A `Control` that has the options and the output of the command."""
        control, output = cls.__new__(cls), Output(task["transcript"], print_model)
        control._set_up(task["flags"], logger, message_limit, task["options"], output)
        return control

    def _set_up(
        self,
        arguments: Sequence[str],
        logger: clingo.Logger | None,
        message_limit: int,
        options: _native.Options,
        output: Output | None,
    ) -> None:
        self._free = False
        if not isinstance(arguments, Sequence):
            raise UnsupportedError("maxasp cannot take over a Control of the clingo command")
        arguments = list(arguments)
        super().__init__(arguments, logger, message_limit)
        # The names keep clear of those of a derived class.
        transcript = output.transcript if output else None
        self._maxasp_shots = _native.Shots(_clingo.address(self), _clingo.address_of, transcript)
        self.__output = output
        self.__settings = Settings(options)
        self.__statistics = Statistics(self._maxasp_shots)
        self.__atoms = SymbolicAtoms(super().symbolic_atoms, self._maxasp_shots, False)
        self.__call: Callable[[], Call | None] = lambda: None
        self.__is_replaced = False
        if arguments:
            self.__settings.read(super().configuration, arguments)
            _sources.read_arguments(self._maxasp_shots, arguments)

    def _add2(self, name: str, parameters: Sequence[str], program: str) -> None:
        super()._add2(name, parameters, program)
        _sources.read_text(self._maxasp_shots, program.encode())

    def load(self, path: str) -> None:
        file = Path(path)
        if path != "-" and not (file.is_fifo() or file.is_char_device()):
            with _refusing_theory_atoms():
                super().load(path)
            return _sources.read_text(self._maxasp_shots, file.read_bytes(), file)
        # A pipe can be read only once.
        text = sys.stdin.buffer.read() if path == "-" else file.read_bytes()
        if not text.startswith(b"asp "):
            return self.add(text.decode())
        with tempfile.NamedTemporaryFile() as copy:
            Path(copy.name).write_bytes(text)
            self.load(copy.name)

    def ground(
        self,
        parts: Sequence[tuple[str, Sequence[Symbol]]] = (("base", ()),),
        context: object = None,
    ) -> None:
        with _refusing_theory_atoms():
            super().ground(parts, context)

    def assign_external(self, external: Symbol | int, truth: bool | None) -> None:
        if self._maxasp_shots.is_assignable(literal := self._program_atom(external)):
            super().assign_external(literal, truth)

    def release_external(self, external: Symbol | int) -> None:
        if self._maxasp_shots.is_assignable(literal := self._program_atom(external)):
            super().release_external(literal)

    def cleanup(self) -> None:
        """Shows in `symbolic_atoms` which atoms are known to be true or false for good."""
        self._maxasp_shots.clean_up()
        self.__atoms = SymbolicAtoms(self.__atoms, self._maxasp_shots, True)

    def interrupt(self) -> None:
        self._maxasp_shots.interrupt()

    def register_observer(self, observer: clingo.Observer, replace: bool = False) -> None:
        super().register_observer(observer, replace)
        self.__is_replaced |= replace

    def register_backend(
        self,
        type: clingo.BackendType,
        file: str,
        replace: bool = False,
        reify_sccs: bool = False,
        reify_steps: bool = False,
    ) -> None:
        super().register_backend(type, file, replace, reify_sccs, reify_steps)
        self.__is_replaced |= replace

    def register_propagator(self, propagator: clingo.Propagator) -> NoReturn:
        raise UnsupportedError("maxasp does not support propagators")

    def remove_minimize(self) -> NoReturn:
        raise UnsupportedError("maxasp cannot remove costs: add them again with negative weights")

    def _update_project(self, atoms: Sequence[Symbol | int], append: bool) -> None:
        if not append:
            raise UnsupportedError("maxasp can only add atoms to a projection")
        super()._update_project([it for it in map(self._program_atom, atoms) if it], append)

    @overload  # type: ignore[override]
    def solve(  # type: ignore[overload-overlap]
        self,
        assumptions: Literals = (),
        on_model: OnModel | None = None,
        on_unsat: OnLiterals | None = None,
        on_statistics: OnStatistics | None = None,
        on_finish: OnFinish | None = None,
        on_core: OnLiterals | None = None,
        on_last: Callable[[Model], None] | None = None,
        yield_: Literal[False] = False,
        async_: Literal[False] = False,
    ) -> SolveResult: ...

    @overload
    def solve(
        self,
        assumptions: Literals = (),
        on_model: OnModel | None = None,
        on_unsat: OnLiterals | None = None,
        on_statistics: OnStatistics | None = None,
        on_finish: OnFinish | None = None,
        *,
        yield_: bool = False,
        async_: bool = False,
    ) -> clingo.SolveHandle: ...

    def solve(
        self,
        assumptions: Literals = (),
        on_model: OnModel | None = None,
        on_unsat: OnLiterals | None = None,
        on_statistics: OnStatistics | None = None,
        on_finish: OnFinish | None = None,
        on_core: OnLiterals | None = None,
        on_last: Callable[[Model], None] | None = None,
        yield_: bool = False,
        async_: bool = False,
    ) -> SolveResult | clingo.SolveHandle:
        if self.__is_replaced:
            callbacks = on_model, on_unsat, on_statistics, on_finish, on_core, None
            return super().solve(assumptions, *callbacks, yield_, async_)
        if (earlier := self.__call()) is not None and earlier.result is None:
            raise Error("solve is called while the search of an earlier call is under way")
        shots, settings = self._maxasp_shots, self.__settings
        options = settings.options()
        if settings.is_minimal and shots.has_heuristics:
            raise UnsupportedError("maxasp has domRec only for programs without #heuristic")
        _clingo.end_step(self, self.__numbers(assumptions) if assumptions else [])
        if self.__output is not None:
            sys.stdout.flush()
        renews = self.enable_cleanup or self.__atoms._is_cleaned
        shots.start(options, renews, settings.is_minimal)

        call = Call(
            *(self, shots, self.__statistics, self.__output, settings.value("solve.enum_mode")),
            *(on_model, on_unsat, on_statistics, on_finish),
        )
        self.__call = weakref.ref(call)
        if async_:
            return AsyncSolveHandle(call, yield_)
        if yield_:
            return SolveHandle(call)
        last, result = call.run(), call.result
        assert result is not None
        if on_core is not None and result.unsatisfiable:
            on_core(list(call.core))
        if on_last is not None and last is not None:
            on_last(last)
        return result

    def __numbers(self, assumptions: Literals) -> list[int]:
        numbers = [it for it in numbered(assumptions, self.__atoms) if it is not True]
        # Like clingo, this says by a contradiction that an assumption cannot hold.
        return [1, -1] if any(number is False for number in numbers) else numbers

    @property
    def configuration(self) -> clingo.Configuration:
        return Configuration(super().configuration, "", self.__settings)

    @property
    def enable_enumeration_assumption(self) -> bool:
        return super().enable_enumeration_assumption

    @enable_enumeration_assumption.setter
    def enable_enumeration_assumption(self, value: bool) -> None:
        vars(PlainControl)["enable_enumeration_assumption"].fset(self, value)
        if not value:
            self.__settings.ignore("enable_enumeration_assumption")

    @property
    def is_conflicting(self) -> bool:
        return self._maxasp_shots.is_conflicting

    @property
    def statistics(self) -> dict[str, Any]:
        if (call := self.__call()) is not None and call.result is None:
            raise Error("there are no statistics while a search is under way")
        return self.__statistics.as_dict(self.__settings.threads)

    @property
    def symbolic_atoms(self) -> clingo.SymbolicAtoms:
        return self.__atoms


@contextmanager
def _refusing_theory_atoms() -> Iterator[None]:
    """The observer can only have gringo fail with a message, which this gives its type."""
    try:
        yield
    except RuntimeError as error:
        if str(error) == "maxasp does not support theory atoms":
            raise UnsupportedError(str(error)) from None
        raise


def _list_inherited_members() -> None:
    """Wrappers such as clorm's go by the members that a class itself has, and by their docs."""
    for name, member in vars(PlainControl).items():
        if name not in vars(Control):
            if not name.startswith("__"):
                setattr(Control, name, member)
        elif not name.startswith("_") and vars(Control)[name].__doc__ is None:
            vars(Control)[name].__doc__ = member.__doc__


_list_inherited_members()
