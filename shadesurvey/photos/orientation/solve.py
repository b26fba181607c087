"""From views at their stated poses to views at their solved ones."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from shadesurvey.photos.orientation.evidence import Evidence
from shadesurvey.photos.orientation.network import Network, Stated
from shadesurvey.photos.view import View
from shadesurvey.progress import Progress, part, silent
from shadesurvey.survey.camera import Photo
from shadesurvey.survey.obstacle import Corner
from shadesurvey.survey.site import Site


def orient(
    views: Sequence[View],
    photos: Sequence[Photo],
    site: Site,
    matched: Sequence[Corner] = (),
    progress: Progress = silent,
) -> tuple[View, ...]:
    if not views:
        return ()
    evidence = Evidence(views, photos, matched, part(progress, 0, 0.5))
    stated = Stated(
        np.array([view.site_from_camera for view in views]),
        np.array([view.position for view in views], float),
        np.radians([view.rotation_doubt_deg for view in views]),
    )
    network = Network(evidence, stated, part(progress, 0.5, 1))
    poses = network.poses

    def doubt_deg(photo: int, against: int | None = None) -> float:
        return float(np.degrees(np.linalg.eigvalsh(poses.turn_covariance(photo, against))[-1] ** 0.5))

    return tuple(
        replace(
            view,
            site_from_camera=poses.rotations[photo],
            position=poses.positions[photo],
            rotation_doubt_deg=doubt_deg(photo),
            parallax_doubt_deg=min([3.0] + [doubt_deg(*pair) for pair in network.ties if photo in pair]),
        )
        for photo, view in enumerate(views)
    )
