"""The part of clasp's statistics that has a meaning for maxasp."""

import time
from collections.abc import Callable
from typing import Any

import clingo
from clingo import Control as PlainControl

from . import _native

OnStatistics = Callable[[clingo.StatisticsMap, clingo.StatisticsMap], None]


class Statistics:
    """The statistics of a `Control`."""

    def __init__(self, shots: _native.Shots) -> None:
        self._shots = shots
        self._result: clingo.SolveResult | None = None
        # The clock and the processor's time when the first, and the latest, step began and ended.
        self._created = self._began = self._ended = _now()
        self._scratch: PlainControl | None = None

    def note_end(self, result: clingo.SolveResult, on_statistics: OnStatistics | None) -> None:
        """Notes that a call has ended, and lets its caller add figures."""
        self._result, self._began, self._ended = result, self._ended, _now()
        # Only clasp can make the maps that the callback expects, so it solves an empty program.
        if on_statistics is not None or self._scratch is not None:
            self._scratch = self._scratch or PlainControl()
            self._scratch.solve(on_statistics=on_statistics)

    def as_dict(self, threads: int) -> dict[str, Any]:
        """The statistics, with clingo's keys. As there, all numbers are floats."""
        figures, result = self._shots.figures(), self._result
        latest, so_far = figures["latest"], figures["all"]
        is_exhausted = result is not None and result.exhausted
        summary = {
            "call": max(so_far["calls"] - 1, 0),
            "result": 0 if result is None or result.unknown else 1 if result.satisfiable else 2,
            "signal": result is not None and result.interrupted,
            "exhausted": is_exhausted,
            "concurrency": threads,
            "winner": 0,
            "times": {
                **self._times(self._began, latest),
                "sat": figures["first_model"],
                "unsat": latest["seconds"] - figures["last_model"] if is_exhausted else 0,
            },
            "models": _models(latest),
            "costs": figures["costs"] or [],
            "lower": figures["lower"] or [],
        }
        added = self._scratch.statistics if self._scratch else {}
        statistics = {
            "problem": {
                "lp": {"atoms": figures["atoms"], "rules": figures["rules"]},
                "generator": {"vars": figures["variables"], "constraints": figures["constraints"]},
            },
            "solving": _solving(latest),
            "summary": summary,
            "accu": {
                "times": self._times(self._created, so_far),
                "models": _models(so_far),
                "solving": _solving(so_far),
            },
            "user_step": added.get("user_step", {}),
            "user_accu": added.get("user_accu", {}),
        }
        return {key: _as_floats(value) for key, value in statistics.items()}

    def _times(self, start: tuple[float, float], counts: dict[str, float]) -> dict[str, float]:
        total, cpu = (end - begin for begin, end in zip(start, self._ended, strict=True))
        return {"total": total, "cpu": cpu, "solve": counts["seconds"]}


def _now() -> tuple[float, float]:
    return time.perf_counter(), time.process_time()


def _models(counts: dict[str, float]) -> dict[str, float]:
    return {"enumerated": counts["models"], "optimal": counts["optimal"]}


def _solving(counts: dict[str, float]) -> dict[str, dict[str, float]]:
    return {"solvers": {key: counts[key] for key in ("choices", "conflicts", "restarts")}}


def _as_floats(value: Any) -> object:  # noqa: ANN401
    if isinstance(value, dict):
        return {key: _as_floats(item) for key, item in value.items()}
    return list(map(_as_floats, value)) if isinstance(value, list) else float(value)
