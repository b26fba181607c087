"""Building the model from panoramas: the roof underfoot, walls, crowns, and then whatever is left."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from shadesurvey.numeric import Bools
from shadesurvey.progress import Progress, part
from shadesurvey.stereo.blocks import add_block
from shadesurvey.stereo.carve import carve
from shadesurvey.stereo.crowns import add_crowns
from shadesurvey.stereo.depth import Depth, measure
from shadesurvey.stereo.distant import measured_horizon, unplaced_horizon
from shadesurvey.stereo.foliage import foliage
from shadesurvey.stereo.leftovers import add_leftovers
from shadesurvey.stereo.model import Model, Piece, Witness
from shadesurvey.stereo.panorama import Panorama
from shadesurvey.stereo.plain import with_plain_walls
from shadesurvey.stereo.roof import Ridge, find_ridge, roof_solid
from shadesurvey.stereo.walls import completed, measured_walls
from shadesurvey.threads import each


def build(photos: Sequence[Panorama], pose_doubt_deg: float, progress: Progress) -> tuple[Model, Bools]:
    """The solids, and the cells of the horizon that lies beyond them."""
    depths = measure(photos, part(progress, 0, 0.6))
    witnesses, found = zip(*each(partial(_witness, photos, depths), range(len(photos))), strict=True)
    ridges = {i: ridge for i, ridge in enumerate(found) if ridge}
    model = Model(witnesses, min(0.0, *(photo.position[2] - 1 for photo in photos)), pose_doubt_deg)
    if ridges:
        roof = carve(roof_solid([photos[i] for i in ridges], list(ridges.values()), model.ground_m), model)
        if roof is not None:
            model.add(Piece(roof, "roof", photos[min(ridges)].position, 0.3))
        for i, ridge in ridges.items():
            witnesses[i].drawn_m[ridge.cells] = 0.5
    progress("Closing walls into solids", 0.6)
    walls = [wall for witness in witnesses for wall in measured_walls(witness, model)]
    for wall in sorted(walls, key=lambda wall: -wall.support / wall.doubt**0.5):
        add_block(completed(wall, model), model)
    progress("Shaping trees", 0.8)
    for witness in witnesses:
        add_crowns(witness, model)
    horizon = measured_horizon(witnesses)
    add_leftovers(model, horizon)
    model.prune()
    return model, horizon | unplaced_horizon(witnesses)


def _witness(photos: Sequence[Panorama], depths: Sequence[Depth], own: int) -> tuple[Witness, Ridge | None]:
    depth = with_plain_walls(photos, depths, own)
    ridge = find_ridge(photos[own], depth)
    return Witness(photos[own], _off_roof(depth, ridge), foliage(photos[own])), ridge


def _off_roof(depth: Depth, ridge: Ridge | None) -> Depth:
    if ridge is None:
        return depth
    return replace(
        depth,
        distance_m=np.where(ridge.cells, np.nan, depth.distance_m),
        trusted=depth.trusted & ~ridge.cells,
    )
