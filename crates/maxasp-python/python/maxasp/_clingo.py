"""The C functions of the `clingo` package, which its documented interface does not reach."""

from collections.abc import Sequence
from functools import cache
from typing import Any

import clingo
import clingo._internal
import clingo.solving

if clingo.version()[:2] != (5, 8):
    raise ImportError(f"maxasp needs clingo 5.8, and finds {clingo.__version__}")

_internal: Any = clingo._internal
_ffi, _lib = _internal._ffi, _internal._lib


@cache
def address_of(function: str) -> int:
    """The address of a C function of libclingo."""
    return int(_ffi.cast("uintptr_t", _ffi.addressof(_lib, function)))


def address(control: clingo.Control) -> int:
    """The address of the C object."""
    return int(_ffi.cast("uintptr_t", control._rep))


def end_step(control: clingo.Control, assumptions: Sequence[int]) -> None:
    """Has gringo end its step. Since clasp has been replaced, this solves nothing."""
    control._error.clear()
    handle = _ffi.new("clingo_solve_handle_t**")
    null = _ffi.NULL
    if _lib.clingo_control_solve(
        control._rep, 0, assumptions, len(assumptions), null, null, handle
    ):
        _lib.clingo_solve_handle_close(handle[0])
    else:
        _internal._handle_error(False, control._error)


def symbols(raw: Sequence[int]) -> Sequence[clingo.Symbol]:
    """The symbols with these representations, as `Model.symbols` returns them."""
    return clingo.solving._SymbolSequence(raw)
