"""`clingo_main`, with the command line and the output of `maxasp solve`."""

import re
import signal
import sys
import threading
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

import clingo

from . import _interpreter, _native
from ._control import Control

_USAGE_ERROR = 65
# Those that the command handles while it runs.
_SIGNALS = signal.SIGHUP, signal.SIGINT, signal.SIGTERM, signal.SIGXCPU


def clingo_main(application: clingo.Application, arguments: Sequence[str] | None = None) -> int:
    """Runs `application` as `clingo.clingo_main` does, and returns the exit code."""
    from ._hosting import failure_of

    def own(name: str) -> bool:
        inherited = getattr(clingo.Application, name, None)
        return hasattr(application, name) and getattr(type(application), name, ...) is not inherited

    def run(task: "_native.Task") -> None:
        logger = application.logger if own("logger") else None
        print_model = application.print_model if own("print_model") else None
        limit = getattr(application, "message_limit", 20)
        control = Control._of_command(task, logger, limit, print_model)
        if own("main"):
            return application.main(control, task["files"])
        for file in task["files"] or ["-"]:
            control.load(file)
        control.ground()
        control.solve()

    options = _Options()
    if own("register_options"):
        application.register_options(options)
    try:
        words = list(options.take_from(sys.argv[1:] if arguments is None else arguments))
        if own("validate_options") and not application.validate_options():
            raise ValueError("the options of the application are not valid")
    except ValueError as error:
        print(f"*** ERROR: (maxasp): {error}", file=sys.stderr)
        return _USAGE_ERROR
    if "--help" in words or "-h" in words:
        print(options.help(), end="")
    sys.stdout.flush()

    handlers = {number: signal.getsignal(number) for number in _SIGNALS}
    code = _native.run_maxasp(
        ["maxasp", "solve", *words],
        _interpreter.description(),
        lambda task: failure_of(lambda: run(task)),
        True,
    )
    for number, handler in handlers.items():
        if handler is not None and threading.current_thread() is threading.main_thread():
            signal.signal(number, handler)
    return code


@dataclass
class _Option:
    name: str
    letter: str | None
    description: str
    parse: Callable[[str], bool]
    is_flag: bool
    may_repeat: bool
    is_given: bool = False


class _Options(clingo.ApplicationOptions):
    """The options that an application adds to those of the command."""

    def __init__(self) -> None:
        self._options: list[_Option] = []

    def add(
        self,
        group: str,
        option: str,
        description: str,
        parser: Callable[[str], bool],
        multi: bool = False,
        argument: str | None = None,
    ) -> None:
        self._options.append(_Option(*_names(option), description, parser, False, multi))

    def add_flag(self, group: str, option: str, description: str, target: clingo.Flag) -> None:
        def parse(value: str) -> bool:
            target.flag = value in ("1", "yes", "on", "true")
            return target.flag or value in ("0", "no", "off", "false")

        self._options.append(_Option(*_names(option), description, parse, True, False))

    def help(self) -> str:
        lines = [f"  --{option.name}\n      {option.description}\n" for option in self._options]
        return "".join(["Options of the application:\n", *lines, "\n"] if lines else [])

    def take_from(self, arguments: Sequence[str]) -> Iterator[str]:
        """Parses those of `arguments` that are the application's, and yields the others."""
        words = iter(arguments)
        for word in words:
            if word == "--":
                yield from [word, *words]
            elif (found := self._find(word)) is None:
                yield word
            else:
                option, value = found
                if value is None:
                    value = "1" if option.is_flag else next(words, None)
                if option.is_given and not option.may_repeat:
                    raise ValueError(f"--{option.name} is given more than once")
                if value is None or not option.parse(value):
                    raise ValueError(f"--{option.name}: the value is missing or invalid")
                option.is_given = True

    def _find(self, word: str) -> tuple[_Option, str | None] | None:
        """The option that `word` names, and the value that it has in it."""
        name, has_value, value = word.partition("=")
        for option in self._options:
            if name == f"--{option.name}":
                return option, value if has_value else None
            if option.is_flag and word == f"--no-{option.name}":
                return option, "0"
            if option.letter and word.startswith(f"-{option.letter}"):
                return option, word[2:] or None
        return None


def _names(declaration: str) -> tuple[str, str | None]:
    """The long and the short name in a declaration such as `name!,n,@2`."""
    name, *rest = re.split("!?,", declaration.rstrip("!"))
    return name, next((part for part in rest if len(part) == 1), None)
