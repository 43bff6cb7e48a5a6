"""clingo's configuration, as far as it has a meaning for maxasp.

clingo still parses and stores the options, so their names, values and errors are its own.
"""

import os
import re
import warnings
from collections.abc import Sequence
from typing import Any

import clingo

from . import _native
from ._errors import IgnoredOptionWarning, UnsupportedError

# The options that maxasp follows, with clingo's defaults.
_FOLLOWED = {
    "solve.models": "-1",
    "solve.opt_mode": "opt",
    "solve.opt_stop": "no",
    "solve.enum_mode": "auto",
    "solve.project": "no",
    "solve.solve_limit": "umax,umax",
    "solve.parallel_mode": "1,compete",
    "solver.seed": "1",
    "solver.rand_freq": "0",
    "solver.sign_def": "asp",
    "solver.heuristic": "vsids,92",
}
# Those that change which models there are, and that maxasp follows at most in part.
_EXAMINED = {"asp.supp_models": "0", "asp.no_ufs_check": "0", "solver.dom_mod": "no"}
_DEFAULTS = _FOLLOWED | _EXAMINED
# The other flags that have their effect, most of them in gringo. Any flag may be abbreviated.
_FLAGS = [
    *("const", "warn", "verbose", "keep-facts", "preserve-facts", "rewrite-minimize"),
    *("output-debug", "show-preds", "single-shot", "stats"),
    *(key.partition(".")[2].replace("_", "-") for key in _DEFAULTS),
]


class Settings:
    """The options of a `Control` that are not at their defaults."""

    def __init__(self, base: _native.Options) -> None:
        self._base = base
        self._values: dict[str, str] = {}
        self._ignored: list[str] = []
        self._options: _native.Options | None = base

    def read(self, configuration: clingo.Configuration, arguments: Sequence[str]) -> None:
        """Takes over what `arguments` have made of `configuration`."""
        # One thread is clingo's default but not ours.
        has_threads = any(re.match("-t|--paral", argument) for argument in arguments)
        for key, default in _DEFAULTS.items():
            value = getattr(configuration, key)
            if value != default or (key == "solve.parallel_mode" and has_threads):
                self.set(key, value)
        for argument in arguments:
            flag = re.match(r"--([\w-]+)|-[rd]", argument)
            if flag and not any(flag[1] and known.startswith(flag[1]) for known in _FLAGS):
                self.ignore(flag[0])

    def set(self, key: str, value: str) -> None:
        """Notes the new value of an option, such as `solve.models`."""
        is_other_heuristic = key == "solver.heuristic" and not value.startswith("domain")
        if is_other_heuristic or (key not in _DEFAULTS and key != "stats"):
            self.ignore(key)
        if key in _DEFAULTS and self._values.get(key) != value:
            self._values[key] = value
            self._options = None

    def ignore(self, name: str) -> None:
        """Has the next call warn that the option `name` has no effect."""
        if name not in self._ignored:
            self._ignored.append(name)

    def value(self, key: str) -> str:
        """The value of one of the options that maxasp follows."""
        return self._values.get(key, _DEFAULTS[key])

    @property
    def threads(self) -> int:
        """The number of threads that may search."""
        mode = self._values.get("solve.parallel_mode")
        return int(mode.partition(",")[0]) if mode else os.cpu_count() or 1

    @property
    def is_minimal(self) -> bool:
        """Whether the answer sets whose shown atoms are minimal are asked for."""
        return self._values.get("solve.enum_mode") == "domRec"

    def options(self) -> _native.Options:
        """The options for a call. This fails or warns for those that maxasp does not follow."""
        if self._options is None:
            self._examine()
            options = self._base
            for key, value in self._values.items():
                if key in _FOLLOWED:
                    name = key.partition(".")[2]
                    options = options.with_value(name, "auto" if value == "domRec" else value)
            self._options = options
        if self._ignored:
            names, self._ignored = ", ".join(self._ignored), []
            message = f"maxasp ignores what only tunes clasp's search: {names}"
            warnings.warn(message, IgnoredOptionWarning, stacklevel=3)
        return self._options

    def _examine(self) -> None:
        for key in "asp.supp_models", "asp.no_ufs_check":
            if self.value(key) != _DEFAULTS[key]:
                raise UnsupportedError(f"maxasp finds only stable models, and cannot follow {key}")
        modifier = self.value("solver.dom_mod")
        if not self.is_minimal:
            if modifier != "no":
                self.ignore("solver.dom_mod")
        elif modifier != "level,neg,show" or not self.value("solver.heuristic").startswith(
            "domain"
        ):
            raise UnsupportedError(
                "maxasp has domRec only with --heuristic=domain --dom-mod=false,show"
            )


class Configuration(clingo.Configuration):
    """A part of the configuration that tells the `Settings` of each change."""

    _path: str
    _settings: Settings

    def __init__(self, part: clingo.Configuration, path: str, settings: Settings) -> None:
        vars(self).update(vars(part), _path=path, _settings=settings)

    def __getattr__(self, name: str) -> Any:  # noqa: ANN401
        value = super().__getattr__(name)
        if isinstance(value, clingo.Configuration):
            return Configuration(value, f"{self._path}{name}.", self._settings)
        return value

    def __getitem__(self, index: int) -> clingo.Configuration:
        # The first solver's options are those without an index.
        path = f"{self._path}{index}." if index else self._path
        return Configuration(super().__getitem__(index), path, self._settings)

    def __setattr__(self, name: str, value: object) -> None:
        super().__setattr__(name, value)
        self._settings.set(self._path + name, str(super().__getattr__(name)))
