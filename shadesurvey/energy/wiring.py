"""What partial shade costs through the bypass diodes, beyond the light that it blocks.

A module is three strips of cells in series, each behind a diode. A strip carries the current of its
darkest cell; with half-cut cells its two halves are in parallel and carry half each. A string runs at
one current, and strips that cannot carry it are bypassed. Its tracker finds the best current.
"""

import numba
import numpy as np

from shadesurvey.numeric import Bytes, Floats, Ints
from shadesurvey.shadows.result import ALL_BLOCKS
from shadesurvey.survey.array import Array

LONGEST_STRING = 14
LEVELS = 64
"""Currents are compared in this many steps, from diffuse light alone to full sun."""


def string_ends(array: Array) -> Ints:
    """The index after the last module of each group that shares a current."""
    count = array.module_count
    length = 1 if array.wiring == "module" else array.string_length
    if length is not None:
        return np.append(np.arange(length, count, length, dtype=np.int64), count)
    strings = -(-count // LONGEST_STRING)
    return np.arange(1, strings + 1, dtype=np.int64) * count // strings


def strip_tables(array: Array) -> tuple[Floats, Ints]:
    """For each set of touched blocks: the worst cell's shade over the module's, and how many strips (3,)
    keep all, half and none of their path out of the shadow.

    A shadow is taken as a band one cell wide: down the module if it touches both halves, else across the
    strips that it touches. A module is 6 cells by 10, or by 20 when they are cut.
    """
    bits = (np.arange(ALL_BLOCKS + 1)[:, None] >> np.arange(6) & 1).reshape(-1, 2, 3)
    long_side = 20 if array.cells == "half-cut" else 10
    strips, halves = bits.any(axis=1).sum(axis=1), bits.any(axis=2).sum(axis=1)
    crossed = np.where(halves == 2, long_side, 2 * np.maximum(strips, 1))
    lost = bits.sum(axis=1) if array.cells == "half-cut" else 2 * bits.max(axis=1)
    return 6 * long_side / crossed, (lost[..., None] == np.arange(3)).sum(axis=1).astype(np.int64)


@numba.njit(cache=True, nogil=True, error_model="numpy")
def usable_light(
    diffuse: Floats,
    direct: float,
    share: Bytes,
    flags: Bytes,
    ends: Ints,
    focus: Floats,
    strips: Ints,
    usable: Floats,
) -> None:
    """Fill `usable` with the W/m² that each module turns to current at its string's best point.

    `diffuse` (modules,) and the unshaded `direct` are W/m² behind the glass. `share` and `flags` are one
    pattern of an `ArrayShade`; `focus` and `strips` are the `strip_tables`.
    """
    at_level = np.zeros(LEVELS + 1, np.int64)
    start = 0
    for end in ends:
        glow, lowest, untouched = 0.0, LEVELS, 0
        for module in range(start, end):
            glow += diffuse[module]
            if flags[module] == 0:
                untouched += 3
                continue
            blocks = flags[module] & ALL_BLOCKS
            half, dark = _shaded_levels(share[module], flags[module], focus[blocks])
            untouched += strips[blocks, 0]
            at_level[half] += strips[blocks, 1]
            at_level[dark] += strips[blocks, 2]
            lowest = min(lowest, dark)

        at_level[LEVELS] += untouched
        glow /= end - start
        best, best_power, carrying = LEVELS, -1.0, 0
        for level in range(LEVELS, lowest - 1, -1):
            if at_level[level]:
                carrying += at_level[level]
                at_level[level] = 0
                power = carrying * (glow + direct * level / LEVELS)
                if power > best_power:
                    best, best_power = level, power

        for module in range(start, end):
            working = 3
            if flags[module]:
                blocks = flags[module] & ALL_BLOCKS
                half, dark = _shaded_levels(share[module], flags[module], focus[blocks])
                working -= (half < best) * strips[blocks, 1] + (dark < best) * strips[blocks, 2]
            usable[module] = (diffuse[module] + direct * best / LEVELS) * working / 3
        start = end


@numba.njit(cache=True, nogil=True, error_model="numpy")
def _shaded_levels(share: int, flags: int, focus: float) -> tuple[int, int]:
    """The current of a strip with one of its two paths in the shadow, and with none out of it."""
    blocked, darkness = share / 255, ((flags >> 6) + 1) / 4
    even = darkness < 1 and flags & ALL_BLOCKS == ALL_BLOCKS  # as under a bare tree
    worst_cell = blocked if even else max(blocked, min(blocked * focus, darkness))
    return LEVELS - int(worst_cell * LEVELS / 2), LEVELS - int(worst_cell * LEVELS)
