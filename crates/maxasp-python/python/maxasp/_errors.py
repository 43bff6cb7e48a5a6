"""The exceptions and warnings."""

import re

_PLACE = re.compile(
    r"^(.+?)(?::(\d+)(?::(\d+))?[-:\d]*)?: (?=error: )|^(.+?):(\d+): ", re.MULTILINE
)


class Error(RuntimeError):
    """Any failure of maxasp. Like those of clingo, it is a `RuntimeError`."""


class InputError(Error):
    """A program or another input is unreadable or malformed.

    `file`, `line` and `column` tell where the first fault is, as far as it has a place.
    """

    def __init__(self, message: str) -> None:
        super().__init__(message)
        place = _PLACE.search(message)
        file, line, column = (
            (place[1] or place[4], place[2] or place[5], place[3]) if place else [None] * 3
        )
        self.file: str | None = file
        self.line: int | None = int(line) if line else None
        self.column: int | None = int(column) if column else None


class UnsupportedError(Error, NotImplementedError):
    """maxasp cannot do what is asked, such as to run a propagator."""


class GroundingWarning(UserWarning):
    """A message of the grounder, such as that no rule derives an atom."""


class IgnoredOptionWarning(UserWarning):
    """An option that only tunes clasp's search has no effect."""
