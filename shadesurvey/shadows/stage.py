"""One array and what stands before it, laid out for the compiled loop."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Self

import numpy as np

from shadesurvey.layout import Grid
from shadesurvey.numeric import Floats, Ints
from shadesurvey.scene import Obstacle
from shadesurvey.shadows.casters import Solids, before_array, plane_axes, plane_size
from shadesurvey.shadows.kernel import Casters, Drawn, Face, Scratch, draw
from shadesurvey.shadows.result import DARK
from shadesurvey.shadows.samples import POINTS, WORDS, edge_masks


@dataclass(frozen=True, eq=False)
class Stage:
    grid: Grid
    face: Face
    casters: Casters
    solids: Ints
    """The solids in the order they are drawn: by layer, and those that hide most first."""
    owners: Ints
    """The obstacle of each of those."""

    @classmethod
    def of(cls, grid: Grid, obstacles: Sequence[Obstacle], packed: Solids) -> Self:
        solids = before_array(packed, grid)
        half = plane_size(grid) / 2
        points = solids.points - (*half, 0)
        centres = (solids.lowest(points) + solids.highest(points)) / 2
        radii = solids.highest(np.linalg.norm(points - centres[solids.solid_of_point], axis=1))
        furthest = solids.highest(np.linalg.norm(points, axis=1)) + np.hypot(*half)
        light = np.array([one.transmittance for one in obstacles], float)
        clear = light.any(axis=1)
        layers = (np.cumsum(clear) * clear)[solids.owners]
        casters = Casters(
            points,
            solids.starts,
            np.column_stack([centres, radii, furthest]),
            layers,
            np.ascontiguousarray(np.vstack([np.zeros(12), light[clear]]).T),
        )
        order = np.lexsort((-radii / furthest, layers))
        return cls(grid, _face(grid), casters, order, solids.owners[order])

    def draw(self, solids: Ints, suns: Floats, months: Ints, cells: Ints) -> Drawn:
        """The shade of some of `self.solids`, for suns that are sorted by their cell of the sky."""
        count, axes = len(suns), plane_axes(self.grid)
        tables = np.zeros((2, count + DARK + 1, len(self.grid)), np.uint8)
        tables[:, DARK] = 255
        out = Drawn(np.empty(count, np.int32), np.empty(count), np.empty(count), *tables)
        batches = np.append(np.flatnonzero(np.diff(cells, prepend=-1)), count)
        casters = self.casters._replace(points=self.casters.points.copy())  # the loop reorders them
        masks = edge_masks().reshape(-1, WORDS)
        rows = draw(
            self.face, casters, solids, suns @ axes.T, months, batches, axes[:, 2].copy(), masks,
            self._scratch(), out,
        )  # fmt: skip
        return out._replace(share=out.share[:rows].copy(), flags=out.flags[:rows].copy())

    def _scratch(self) -> Scratch:
        points = 2 * int(np.diff(self.casters.starts).max(initial=0))
        cells, modules = len(self.face.module_at), len(self.grid)
        parts = min(2 ** self.casters.light.shape[1], POINTS) + 1
        return Scratch(
            near=np.empty(len(self.solids), np.int64),
            xs=np.empty(points),
            ys=np.empty(points),
            ring=np.empty(points, np.int64),
            edges=np.empty((points, 3)),
            turns=np.empty(points, np.int64),
            hit=np.zeros(cells, np.uint8),
            cover=np.empty((cells, WORDS), np.uint64),
            parts=np.empty(modules, np.int64),
            part_points=np.empty((parts, modules, WORDS), np.uint64),
            part_light=np.empty((parts, modules)),
        )


def _face(grid: Grid) -> Face:
    array = grid.array
    width, height = float(array.module_width), float(array.module_height)
    module_at = np.full((array.rows, array.columns), -1, np.int64)
    module_at[tuple(grid.cells.T - 1)] = np.arange(len(grid))
    half, strip = np.divmod(np.arange(6), 3)
    strips, halves = [strip / 3, (strip + 1) / 3], [half / 2, (half + 1) / 2]
    blocks = np.array(strips + halves if height >= width else halves + strips) - 0.5
    pitches = 1 + array.gap / width, 1 + array.gap / height
    half_x, half_y = map(float, plane_size(grid) / 2)
    return Face(array.columns, array.rows, width, height, *pitches, half_x, half_y, module_at.ravel(), blocks)
