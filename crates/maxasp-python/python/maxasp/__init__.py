"""Answer set programming with soft rules and preferences, by way of MaxSAT.

`solve`, `diverse`, `query`, `why`, `translate` and `decode` do what the commands of the same names
do. `Control` stands in for `clingo.Control`, and `install` puts it in that place.
"""

from importlib import import_module

# Importing `typing` and `clingo` would double the time that the commands take to start.
TYPE_CHECKING = False
if TYPE_CHECKING:
    from ._application import clingo_main
    from ._control import Control
    from ._errors import Error, GroundingWarning, IgnoredOptionWarning, InputError, UnsupportedError
    from ._install import install
    from ._results import Answer, Conflict, Decoded, Outcome, Rule
    from ._search import Search, decode, diverse, query, solve, translate, why

    __version__: str

__all__ = [
    "Answer",
    "Conflict",
    "Control",
    "Decoded",
    "Error",
    "GroundingWarning",
    "IgnoredOptionWarning",
    "InputError",
    "Outcome",
    "Rule",
    "Search",
    "UnsupportedError",
    "clingo_main",
    "decode",
    "diverse",
    "install",
    "query",
    "solve",
    "translate",
    "why",
]

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        if name == "__version__":
            return import_module("._native", __name__).VERSION
        if name in __all__:
            for home in "_errors", "_results", "_search", "_control", "_application", "_install":
                if name in (members := vars(import_module(f".{home}", __name__))):
                    return globals().setdefault(name, members[name])
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")

    def __dir__() -> list[str]:
        return [*__all__, "__version__"]
