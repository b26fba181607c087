"""Compiling the few loops that numpy cannot do quickly."""

from collections.abc import Callable
from typing import Any

import numba


def kernel(function: Callable[..., Any]) -> Callable[..., Any]:
    """Compile on first call, to run outside the interpreter's lock, and keep the result for later runs.

    The cache notices changes to the kernel's own file only, so keep what a kernel calls beside it.
    """
    try:
        return numba.njit(function, cache=True, nogil=True, error_model="numpy")
    except RuntimeError:  # no folder can be written to, so each run compiles
        return numba.njit(function, nogil=True, error_model="numpy")
