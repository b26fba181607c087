"""From oriented photos to obstacles, with no help."""

from collections.abc import Iterator, Sequence

import numpy as np

from shadesurvey.photos.view import View
from shadesurvey.progress import Progress, silent
from shadesurvey.scene import Scene
from shadesurvey.stereo.alternatives import alternatives
from shadesurvey.stereo.build import build
from shadesurvey.stereo.checking import as_horizon, check, skyline
from shadesurvey.stereo.depth import LEAST_BASELINE_M
from shadesurvey.stereo.disputes import disputed
from shadesurvey.stereo.grouping import group, obstacles
from shadesurvey.stereo.model import Witness
from shadesurvey.stereo.panorama import Panorama, area, panorama
from shadesurvey.stereo.reconstruction import Check, Reconstruction
from shadesurvey.stereo.redraw import drawn
from shadesurvey.threads import each

_LEAST_AGREEMENT = 0.93
_LEAST_MATCHED = 0.15


def reconstruct(views: Sequence[View], progress: Progress = silent) -> Reconstruction:
    if not views:
        return Reconstruction(Scene())
    progress("Measuring distances", 0)
    photos = each(panorama, views)
    if not _all_have_partners(views):
        return _horizon_only(views, photos)
    model, far = build(photos, max(view.parallax_doubt_deg for view in views), progress)
    progress("Checking the model against the photos", 0.9)
    groups = group(model.pieces)
    horizons = (as_horizon("Distant horizon", far),) if area(far) > 3 else ()
    scene = Scene(obstacles(groups, model), horizons, model.ground_m)
    solids = [piece.solid for piece in model.pieces]

    def checked(witness: Witness) -> Check:
        covered = np.isfinite(drawn(solids, witness.position)) | far
        return check(witness.photo, covered, witness.foliage, disputed(witness, model))

    checks = tuple(each(checked, model.witnesses))
    others = alternatives(scene, groups, max(view.rotation_doubt_deg for view in views))
    return Reconstruction(scene, others, checks, tuple(_warnings(views, model.witnesses, checks)))


def _all_have_partners(views: Sequence[View]) -> bool:
    positions = np.array([view.position for view in views])
    return bool(np.linalg.norm(positions[:, None] - positions, axis=-1).max(axis=1).min() >= LEAST_BASELINE_M)


def _horizon_only(views: Sequence[View], photos: Sequence[Panorama]) -> Reconstruction:
    blocked = skyline(photos[0])
    cause = (
        "One photo gives no distances"
        if len(views) == 1
        else "The photos are all from one place, and give no distances"
    )
    warning = (
        f"{cause}, so the skyline of {views[0].file} is used as a horizon. It holds only near that camera. "
        "Add a photo from a few metres away."
    )
    checks = tuple(check(photo, blocked) for photo in photos)
    return Reconstruction(Scene(horizons=(checks[0].skyline,)), (), checks, (warning,), has_depth=False)


def _warnings(views: Sequence[View], witnesses: Sequence[Witness], checks: Sequence[Check]) -> Iterator[str]:
    for view, witness, result in zip(views, witnesses, checks, strict=True):
        if result.agreement < _LEAST_AGREEMENT:
            yield (
                f"Redrawn from where {view.file} was taken, the obstacles match its sky only to "
                f"{result.agreement:.0%}. Check its sky mask, its position and its heading."
            )
        swept = area(np.isfinite(witness.depth.distance_m))
        if swept > 300 and area(witness.depth.trusted) < _LEAST_MATCHED * swept:
            yield (
                f"Little of what {view.file} shows was found in another photo, so distances from it are "
                "mostly guesses. Check that the photos are of one site and their positions are right, or "
                "add one between them."
            )
