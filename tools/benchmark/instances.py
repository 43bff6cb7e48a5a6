"""A folder of instances: FAMILY/encoding.asp with the family's instances beside it."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from .errors import BenchmarkError

ENCODING = "encoding.asp"


@dataclass(frozen=True)
class Instance:
    path: Path

    @property
    def family(self) -> str:
        return self.path.parent.name

    @property
    def name(self) -> str:
        """FAMILY/FILE, as in reference.tsv."""
        return f"{self.family}/{self.path.name}"

    @property
    def files(self) -> list[Path]:
        return [self.path.with_name(ENCODING), self.path]


def find(folder: Path, families: Sequence[str] = (), match: str = "") -> list[Instance]:
    """The instances of `families`, or of all if none is given, that have `match` in their name."""
    known = sorted(encoding.parent.name for encoding in folder.glob(f"*/{ENCODING}"))
    if not known:
        raise BenchmarkError(f"{folder} has no FAMILY/{ENCODING}")
    for family in families:
        if family not in known:
            raise BenchmarkError(f"{folder} has no family {family}, only {', '.join(known)}")
    instances = [
        Instance(path)
        for family in known
        if not families or family in families
        for path in sorted((folder / family).iterdir())
        if path.is_file() and path.name != ENCODING and not path.name.startswith(".")
    ]
    instances = [instance for instance in instances if match in instance.name]
    if not instances:
        raise BenchmarkError(f"{folder} has no instance with {match!r} in its name")
    return instances
