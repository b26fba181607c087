"""Names for the arrays that this package passes along, and a way to map millions of points quickly."""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

Floats = NDArray[np.floating[Any]]
Bools = NDArray[np.bool_]
Bytes = NDArray[np.uint8]
Size = tuple[int, int]

_BLOCK = 16384


def map_points(function: Callable[..., tuple[NDArray[Any], ...]], points: ArrayLike) -> NDArray[Any]:
    """Apply a function from coordinates to coordinates to points (..., n), giving (..., m).

    It works in blocks that fit the processor's cache. float32 stays float32; all else becomes float64.
    """
    array = np.asarray(points)
    flat = array.reshape(-1, array.shape[-1]).astype(
        np.float32 if array.dtype == np.float32 else float, copy=False
    )
    kinds = function(*flat[:0].T) if len(flat) > _BLOCK else None
    if kinds is None:
        out = np.stack(function(*flat.T), axis=-1)
    else:
        out = np.empty((len(flat), len(kinds)), kinds[0].dtype)
        for start in range(0, len(flat), _BLOCK):
            block = slice(start, start + _BLOCK)
            for column, values in enumerate(function(*np.ascontiguousarray(flat[block].T))):
                out[block, column] = values
    return out.reshape(*array.shape[:-1], out.shape[-1])


def rescaled(pixels: ArrayLike, old: Size, new: Size) -> Floats:
    """Pixels (..., 2) in a copy of the photo at another resolution. (0, 0) is the first pixel's middle."""
    return (np.asarray(pixels, float) + 0.5) * np.divide(new, old) - 0.5
