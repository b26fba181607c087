"""Drawing convex solids into a panorama, to compare the model with a photo."""

from collections.abc import Iterable

import numpy as np

from shadesurvey.compiled import kernel
from shadesurvey.numeric import Floats, Ints
from shadesurvey.stereo.panorama import COLUMNS, ELEVATIONS, ROWS, STEP_DEG, place
from shadesurvey.stereo.solids import bounding_planes


def blank() -> Floats:
    return np.full((ROWS, COLUMNS), np.inf, np.float32)


def drawn(solids: Iterable[Floats], camera: Floats) -> Floats:
    """The level distance to the nearest solid in each cell, or infinity."""
    distance_m = blank()
    for solid in solids:
        draw(solid, camera, distance_m)
    return distance_m


def draw(solid: Floats, camera: Floats, distance_m: Floats) -> Floats:
    """Lower `distance_m`, the level distance in each cell, wherever the solid is nearer."""
    if len(solid) > 3:
        _draw(bounding_planes(solid - camera), _columns(solid - camera), distance_m)
    return distance_m


def _columns(offsets: Floats) -> Ints:
    """Those that the solid may reach: all of them, if it stands over or under the camera."""
    bearings = np.sort(place(offsets)[0])
    gaps = np.diff(bearings, append=bearings[0] + COLUMNS)
    if gaps.max() <= COLUMNS / 2:
        return np.arange(COLUMNS)
    first = bearings[(gaps.argmax() + 1) % len(gaps)]
    return np.arange(int(first), int(first + COLUMNS - gaps.max()) + 2) % COLUMNS


@kernel
def _draw(planes: Floats, columns: Ints, distance_m: Floats) -> None:
    slopes = np.tan(ELEVATIONS)
    for column in columns:
        bearing = np.radians((column + 0.5) * STEP_DEG)
        east, north = np.sin(bearing), np.cos(bearing)
        for row in range(ROWS):
            enters, leaves = 0.0, np.inf
            for plane in planes:
                rate = plane[0] * east + plane[1] * north + plane[2] * slopes[row]
                if rate < 0:
                    enters = max(enters, -plane[3] / rate)
                else:
                    leaves = min(leaves, -plane[3] / (rate + 1e-12))
                if enters >= leaves:
                    break
            else:
                distance_m[row, column] = min(distance_m[row, column], enters)
