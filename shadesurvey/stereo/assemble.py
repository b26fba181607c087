"""Putting together what the photos show and what a person states. The person always wins."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from shadesurvey.errors import InputError
from shadesurvey.layout import Grid
from shadesurvey.photos.view import View
from shadesurvey.scene import Horizon, Obstacle, Scene
from shadesurvey.stereo.corners import triangulate
from shadesurvey.stereo.corrections import corrected, target, transmittance
from shadesurvey.stereo.reconstruction import Reconstruction
from shadesurvey.stereo.solids import prism
from shadesurvey.survey.survey import Survey


def assemble(
    found: Reconstruction,
    views: Sequence[View],
    survey: Survey,
    grids: Sequence[Grid],
    horizons: Sequence[Horizon] = (),
) -> Reconstruction:
    """The scene to cast shadows from: found obstacles as corrected, then stated ones, and far horizons."""
    ground_m = _ground(survey, grids)
    stated = [_stated(survey, i, views, ground_m) for i, one in enumerate(survey.obstacles) if one.enabled]
    targets = [target(correction, found.scene.obstacles) for correction in survey.corrections]
    lost = [
        f"The correction at ({one.at[0]:.1f}, {one.at[1]:.1f}) was not applied, as the photos show no "
        "obstacle there. Move it onto one, or delete it."
        for one, index in zip(survey.corrections, targets, strict=True)
        if index is None
    ]

    def finish(scene: Scene) -> Scene:
        obstacles = dict(enumerate(scene.obstacles))
        for correction, index in zip(survey.corrections, targets, strict=True):
            if index is not None and index in obstacles:
                obstacles[index] = corrected(obstacles[index], correction, survey.site.latitude)
                if correction.remove:
                    del obstacles[index]
        return Scene((*obstacles.values(), *stated), (*scene.horizons, *horizons), ground_m)

    return replace(
        found,
        scene=finish(found.scene),
        alternatives=tuple(finish(scene) for scene in found.alternatives),
        warnings=(*found.warnings, *lost),
    )


def _ground(survey: Survey, grids: Sequence[Grid]) -> float:
    levels = [grid.origin[2] for grid in grids] + [photo.position[2] for photo in survey.photos]
    levels += [point[2] for obstacle in survey.obstacles for point in obstacle.outline]
    return float(min(survey.site.ground or 0.0, *levels))


def _stated(survey: Survey, index: int, views: Sequence[View], ground_m: float) -> Obstacle:
    stated = survey.obstacles[index]
    try:
        fixes = [triangulate(corner, views) for corner in stated.corners]
    except InputError as error:
        raise InputError(error.file, error.cause, error.cure, ("obstacles", index, "corners")) from None
    outline = np.array([fix.point for fix in fixes] if fixes else stated.outline)
    return Obstacle(
        stated.name,
        prism(outline, ground_m if stated.base is None else stated.base),
        transmittance(stated, survey.site.latitude),
        source="matched" if fixes else "stated",
        doubt_m=max((fix.doubt_m for fix in fixes), default=0.0),
    )
