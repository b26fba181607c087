"""The shade on every module, for any number of suns."""

import os
from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from typing import Self

import numpy as np

from shadesurvey.layout import Grid
from shadesurvey.numeric import Floats, Ints
from shadesurvey.progress import Progress, part, silent
from shadesurvey.scene import Scene
from shadesurvey.shadows.bins import sky_cells
from shadesurvey.shadows.casters import Solids, with_arrays
from shadesurvey.shadows.kernel import Drawn
from shadesurvey.shadows.result import CLEAR, DARK, ArrayShade, Shade
from shadesurvey.shadows.stage import Stage

__all__ = ["ArrayShade", "Shade", "shade", "without_each"]

_SUNS_PER_TASK = 8192


def shade(
    scene: Scene, grids: Sequence[Grid], suns: Floats, months: Ints, progress: Progress = silent
) -> Shade:
    """The shade from the obstacles, the horizons and the other arrays.

    `suns` are unit vectors (n, 3), and `months` (n,) from 1 to 12 choose the obstacles' transmittance.
    """
    sky = _Sky.of(scene, suns, months)
    arrays = []
    for i, stage in enumerate(_stages(scene, grids)):
        pieces = _draw_all(stage, sky, part(progress, i / len(grids), (i + 1) / len(grids)))
        arrays.append(_join(pieces, sky.minutes, len(suns)))
    return Shade(tuple(arrays))


def without_each(
    scene: Scene, grids: Sequence[Grid], suns: Floats, months: Ints
) -> Iterator[tuple[int, int, Ints, ArrayShade]]:
    """For each obstacle and each array that it ever shades, the shade that would be left without it.

    Yields the obstacle's index, the array's, the indices of the suns concerned, and the shade for those.
    """
    sky = _Sky.of(scene, suns, months)
    for index, stage in enumerate(_stages(scene, grids)):
        facing = sky[sky.suns @ stage.grid.normal > 0]
        for obstacle in np.unique(stage.owners[stage.owners < len(scene.obstacles)]):
            own = stage.owners == obstacle
            shaded = facing[facing.draw(stage, stage.solids[own]).pattern != CLEAR]
            if count := len(shaded.minutes):
                rest = _join([shaded.draw(stage, stage.solids[~own])], np.arange(count), count)
                yield int(obstacle), index, shaded.minutes, rest


@dataclass(frozen=True, eq=False)
class _Sky:
    """The suns that clear the horizons, sorted so that neighbours in the sky come together."""

    minutes: Ints
    suns: Floats
    months: Ints
    cells: Ints

    @classmethod
    def of(cls, scene: Scene, suns: Floats, months: Ints) -> Self:
        suns, months = np.asarray(suns, float).reshape(-1, 3), np.asarray(months, np.int64)
        if months.shape != suns.shape[:1] or ((months < 1) | (months > 12)).any():
            raise ValueError("Each sun needs a month from 1 to 12.")
        if not np.isfinite(suns).all():
            raise ValueError("The suns must be finite.")
        up = suns[:, 2] >= 0
        for horizon in scene.horizons:
            up &= ~horizon.blocks(suns)
        minutes = np.flatnonzero(up)
        # Some tens of suns to a cell: smaller ones are searched too often, larger ones too loosely.
        cells = sky_cells(suns, float(np.clip(500 / np.sqrt(len(suns) + 1), 1, 8)))
        minutes = minutes[np.argsort(cells[minutes].astype(np.uint16), kind="stable")]
        return cls(minutes, suns.take(minutes, axis=0), months[minutes], cells[minutes])

    def __getitem__(self, chosen: slice | np.ndarray) -> "_Sky":
        return _Sky(self.minutes[chosen], self.suns[chosen], self.months[chosen], self.cells[chosen])

    def draw(self, stage: Stage, solids: Ints) -> Drawn:
        return stage.draw(solids, self.suns, self.months, self.cells)


def _stages(scene: Scene, grids: Sequence[Grid]) -> Iterator[Stage]:
    obstacles = with_arrays(scene, grids)
    packed = Solids.of(obstacles)
    return (Stage.of(grid, obstacles, packed) for grid in grids)


def _draw_all(stage: Stage, sky: _Sky, progress: Progress) -> list[Drawn]:
    tasks = [sky[i : i + _SUNS_PER_TASK] for i in range(0, max(len(sky.minutes), 1), _SUNS_PER_TASK)]
    progress("Casting shadows", 0)
    if len(tasks) == 1:
        return [sky.draw(stage, stage.solids)]
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    pool = ThreadPoolExecutor(min(cores or 1, 8))
    pieces = []
    try:
        for piece in pool.map(lambda task: task.draw(stage, stage.solids), tasks):
            pieces.append(piece)
            progress("Casting shadows", len(pieces) / len(tasks))
    finally:
        pool.shutdown(cancel_futures=True)
    return pieces


def _join(pieces: Sequence[Drawn], minutes: Ints, count: int) -> ArrayShade:
    """Put the pieces' suns at `minutes`, among `count` that are otherwise dark."""
    pattern, rs, rs_area = np.full(count, DARK, np.int32), np.ones(count), np.ones(count)
    offsets = np.cumsum([0, *(len(piece.share) for piece in pieces[:-1])])
    pattern[minutes] = np.concatenate(
        [one.pattern + offset * (one.pattern > DARK) for one, offset in zip(pieces, offsets, strict=True)]
    )
    rs[minutes] = np.concatenate([piece.rs for piece in pieces])
    rs_area[minutes] = np.concatenate([piece.rs_area for piece in pieces])
    share = np.concatenate([piece.share for piece in pieces])
    return ArrayShade(pattern, share, np.concatenate([piece.flags for piece in pieces]), rs, rs_area)
