"""How badly each cell of one panorama, at each distance, agrees with another photo."""

import numpy as np

from shadesurvey.compiled import kernel
from shadesurvey.numeric import Bytes, Floats, Ints
from shadesurvey.stereo.appearance import SKY, UNSEEN
from shadesurvey.stereo.panorama import COLUMNS, ELEVATIONS, FINE, ROWS, STEP_DEG, place

HIDDEN = 27
"""The cost of a point that the other photo cannot see: worse than a match, better than a mismatch (40)."""
IN_THE_OPEN = 48
"""Of one that the other photo saw past, to something farther."""
ON_SKY = 70
_TABLE = 8192
_RISES = np.linspace(-1, 1, _TABLE + 1)
FINE_ROWS = np.rint(FINE * place(np.column_stack([0 * _RISES, 1 - abs(_RISES), _RISES]))[1]).astype(np.int32)
"""The fine row of a direction, looked up by up / (|up| + level), which saves an arctangent."""


@kernel
def _count_bits(bits: int) -> int:
    bits -= (bits >> 1) & 0x5555555555555555
    bits = (bits & 0x3333333333333333) + ((bits >> 2) & 0x3333333333333333)
    return (((bits + (bits >> 4)) & 0x0F0F0F0F0F0F0F0F) * 0x0101010101010101) >> 56


@kernel
def colour_gap(one: Bytes, column: int, row: int, other: Bytes, other_column: int, other_row: int) -> int:
    gap = 0
    for channel in range(3):
        gap += abs(
            int(np.int64(one[column, row, channel]) - np.int64(other[other_column, other_row, channel]))
        )
    return gap


@kernel
def add_costs(
    costs: Bytes,
    index: Ints,
    own: tuple[Bytes, Ints],
    other: tuple[Bytes, Ints, Floats],
    offset: Floats,
    distances: Floats,
    share: float,
) -> None:
    """Blend `share` of another photo's verdict into `costs` (cell, distance); at 0 it can only forbid.

    `index` numbers the cells by column, then row. `own` and `other` are colour and census; `other` has also
    the distances already known from there, or 0, and stands at `offset`.
    """
    (colour, census), (other_colour, other_census, known) = own, other
    slopes = np.tan(ELEVATIONS)
    for column in range(COLUMNS):
        bearing = np.radians((column + 0.5) * STEP_DEG)
        first, last = 0, ROWS
        while last > 0 and index[column, last - 1] < 0:
            last -= 1
        while first < last and index[column, first] < 0:
            first += 1
        for label in range(len(distances) if last else 0):
            east = distances[label] * np.sin(bearing) - offset[0]
            north = distances[label] * np.cos(bearing) - offset[1]
            level = np.hypot(east, north) + 1e-9
            there = int((np.degrees(np.arctan2(east, north)) + 360) / STEP_DEG * FINE - (FINE - 1) / 2)
            there %= COLUMNS * FINE
            for row in range(first, last):
                here = index[column, row]
                if here < 0:
                    continue
                up = distances[label] * slopes[row] - offset[2]
                high = FINE_ROWS[int((up / (abs(up) + level) + 1) * (_TABLE / 2) + 0.5)]
                state = other_colour[there, high, 3] if 0 <= high < ROWS * FINE else UNSEEN
                surface = known[there // FINE, high // FINE] if state != UNSEEN else 0.0
                if state == SKY:
                    cost = ON_SKY
                elif level < 0.8 * surface:
                    cost = IN_THE_OPEN
                elif share == 0:
                    continue
                elif state == UNSEEN or level > 1.2 * surface > 0:
                    cost = HIDDEN
                else:
                    cost = min(
                        colour_gap(colour, column * FINE, row * FINE, other_colour, there, high) // 2, 20
                    )
                    cost += min(
                        _count_bits(census[column * FINE, row * FINE] ^ other_census[there, high]), 20
                    )
                before = costs[here, label]
                costs[here, label] = before + share * (cost - before) + 0.5 if share else max(before, cost)
