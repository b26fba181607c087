"""Keeping found obstacles out of the modules.

A wall or roof that carries an array is measured a little too near as often as too far, and would bury it.
"""

from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache

import numpy as np

from shadesurvey.layout import Grid
from shadesurvey.numeric import Floats
from shadesurvey.scene import Obstacle
from shadesurvey.stereo.solids import cut

_BEHIND_M = 0.02


def cleared(obstacle: Obstacle, grids: Sequence[Grid]) -> Obstacle:
    """Cut back each solid that passes through an array, on whichever side takes least from it."""
    solids = obstacle.solids
    for grid in grids:
        normals, offsets = _sides(grid)
        solids = tuple(part for solid in solids if len(part := _cleared(solid, normals, offsets)))
    return replace(obstacle, solids=solids or (obstacle.points[[obstacle.points[:, 2].argmin()]],))


def _cleared(solid: Floats, normals: Floats, offsets: Floats) -> Floats:
    reach = (solid @ normals.T).max(axis=0) - offsets
    if reach.min() <= 0 or not _touches(solid, normals, offsets):
        return solid
    return cut(solid, normals[reach.argmin()], offsets[reach.argmin()])


@lru_cache(maxsize=64)
def _sides(grid: Grid) -> tuple[Floats, Floats]:
    """Planes that have the whole array in front of them: its back, its edges and its lowest level."""
    level = np.cross(grid.along, (0, 0, 1))
    normals = np.array([grid.normal, grid.along, -grid.along, level, -level, (0, 0, 1), (0, 0, -1)])
    return normals, (grid.corners.reshape(-1, 3) @ normals.T).min(axis=0) - _BEHIND_M


def _touches(solid: Floats, normals: Floats, offsets: Floats) -> bool:
    for normal, offset in zip(normals, offsets, strict=True):
        solid = cut(solid, -normal, -offset)
    return bool(len(solid) and (solid @ normals[0]).min() < offsets[0] + 0.3)
