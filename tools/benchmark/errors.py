"""The one error that is reported without a traceback."""


class BenchmarkError(Exception):
    """The arguments or the files that they name cannot be used."""
