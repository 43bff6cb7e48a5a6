"""One call of `Control.solve`, and the two kinds of handles on it."""

import os
import sys
import tempfile
import threading
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Literal

import clingo

from . import _native
from ._errors import Error, UnsupportedError
from ._model import Model
from ._statistics import OnStatistics, Statistics

PrintModel = Callable[[clingo.Model, Callable[[], None]], None]

# What a handle's `get` returns while it holds a model.
_SATISFIABLE = clingo.SolveResult(1)


class CommandStopped(BaseException):
    """Ends the `main` of a script after a signal or at the time limit of the command."""


@dataclass
class Output:
    """How the command prints the models of its `Control`."""

    transcript: _native.Transcript
    print_model: PrintModel | None


@dataclass(slots=True, weakref_slot=True)
class Call:
    """A call that has started, with its callbacks. One thread at a time drives it."""

    control: clingo.Control
    shots: _native.Shots
    statistics: Statistics
    output: Output | None
    enum_mode: str
    on_model: Callable[[clingo.Model], bool | None] | None
    on_unsat: Callable[[Sequence[int]], None] | None
    on_statistics: OnStatistics | None
    on_finish: Callable[[clingo.SolveResult], None] | None
    result: clingo.SolveResult | None = None
    core: Sequence[int] = ()
    is_cancelled: bool = False
    _wants_more: bool = True
    _lower_bound: list[int] | None = None

    def atoms(self) -> clingo.SymbolicAtoms:
        return self.control.symbolic_atoms

    def add_clause(self, clause: Sequence[int]) -> None:
        if self.result is not None:
            raise Error("a clause can only be added while the search is under way")
        if not self.control.enable_enumeration_assumption:
            raise UnsupportedError(
                "a clause lasts for one call: leave enable_enumeration_assumption on"
            )
        self.shots.add_clause(clause)

    def next(self, last: Model | None) -> Model | None:
        """The model after `last`, which has been passed to the callback, or `None` at the end."""
        try:
            found = self.shots.next() if self._wants_more and not self.is_cancelled else None
            if self.on_unsat is not None:
                self._report_lower_bound(self.on_unsat)
            if found is not None and not self.is_cancelled:
                model = Model(found, self)
                if self.on_model is not None:
                    verdict = self.on_model(model)
                    self._wants_more = verdict is None or bool(verdict)
                if self.output is not None:
                    self._print(model, self.output)
                return model
        except BaseException:
            self.result = clingo.SolveResult(self.shots.end(True))
            raise
        self._end(last)
        return None

    def run(self) -> Model | None:
        """Searches to the end, and returns the last model."""
        last = None
        while (model := self.next(last)) is not None:
            last = model
        return last

    def _end(self, last: Model | None) -> None:
        self.result = result = clingo.SolveResult(self.shots.end(self.is_cancelled))
        if last is None:
            self.core = self.shots.core()
        else:
            last._is_optimal, last._is_exact = self.shots.is_optimum_proved(), result.exhausted
        self.statistics.note_end(result, self.on_statistics)
        if self.on_finish is not None:
            self.on_finish(result)
        if self.output is not None and self.output.transcript.is_stopped:
            raise CommandStopped

    def _report_lower_bound(self, on_unsat: Callable[[Sequence[int]], None]) -> None:
        bound = self.shots.lower_bound()
        if bound is not None and bound != self._lower_bound:
            self._lower_bound = bound
            on_unsat(list(bound))

    def _print(self, model: Model, output: Output) -> None:
        names = [*self.shots.names(), *map(str, model._extension)] if model._extension else None
        if output.print_model is not None and output.transcript.is_text:
            line = " ".join(names or self.shots.names())
            text = _printed_by(partial(output.print_model, model, partial(print, line)))
            names = [text.removesuffix("\n")]
        sys.stdout.flush()
        self.shots.print(names)


def _printed_by(function: Callable[[], None]) -> str:
    """What `function` writes to standard output, by whichever name it knows that."""
    sys.stdout.flush()
    original = os.dup(1)
    with tempfile.TemporaryFile("w+") as file:
        os.dup2(file.fileno(), 1)
        try:
            function()
            sys.stdout.flush()
        finally:
            os.dup2(original, 1)
            os.close(original)
        file.seek(0)
        return file.read()


class SolveHandle(clingo.SolveHandle):
    """The handle on a call that yields its models, and searches while it is asked."""

    def __init__(self, call: Call) -> None:
        self._call = call
        self._model: Model | None = None
        self._last: Model | None = None

    def __exit__(self, *_: object) -> Literal[False]:
        self.cancel()
        return False

    def cancel(self) -> None:
        self._call.is_cancelled, self._model = True, None
        self.wait()

    def core(self) -> list[int]:
        self.wait()
        return list(self._call.core)

    def last(self) -> clingo.Model | None:
        return None if self._call.result is None else self._last

    def get(self) -> clingo.SolveResult:
        self.model()
        return self._call.result or _SATISFIABLE

    def model(self) -> clingo.Model | None:
        self.wait()
        return self._model

    def resume(self) -> None:
        self._model = None

    def wait(self, timeout: float | None = None) -> bool:
        if self._model is None and self._call.result is None and timeout != 0:
            self._advance()
        return self._model is not None or self._call.result is not None

    def _advance(self) -> None:
        self._model = self._call.next(self._last)
        self._last = self._model or self._last


class AsyncSolveHandle(SolveHandle):
    """The handle on a call that searches, and runs its callbacks, on a thread of its own."""

    def __init__(self, call: Call, yields: bool) -> None:
        super().__init__(call)
        self._changed = threading.Condition()
        # Whether the thread waits with a model or has ended, and whether the caller knows that.
        self._is_ready = self._is_seen = self._has_ended = False
        self._error: BaseException | None = None
        self._thread = threading.Thread(target=self._run, args=[yields], daemon=True)
        self._thread.start()

    def cancel(self) -> None:
        with self._changed:
            self._call.is_cancelled = True
            if self._call.result is None:
                self._call.shots.cancel()
            self._changed.notify_all()
        if threading.current_thread() is not self._thread:
            self._thread.join()
            self._raise_error()

    def model(self) -> clingo.Model | None:
        self.wait()
        self._raise_error()
        return self._model

    def resume(self) -> None:
        with self._changed:
            if self._is_seen and not self._has_ended:
                self._is_ready = self._is_seen = False
                self._changed.notify_all()

    def wait(self, timeout: float | None = None) -> bool:
        with self._changed:
            limit = None if timeout is None or timeout < 0 else timeout
            self._is_seen = self._changed.wait_for(lambda: self._is_ready, limit)
            return self._is_seen

    def _run(self, yields: bool) -> None:
        try:
            while self._call.result is None:
                self._advance()
                if yields and self._model is not None:
                    with self._changed:
                        self._is_ready = True
                        self._changed.notify_all()
                        self._changed.wait_for(
                            lambda: not self._is_ready or self._call.is_cancelled
                        )
        except BaseException as error:
            self._error = error
        with self._changed:
            self._model, self._is_ready, self._has_ended = None, True, True
            self._changed.notify_all()

    def _raise_error(self) -> None:
        error, self._error = self._error, None
        if error is not None:
            raise error
