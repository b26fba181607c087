"""Corners of the skyline. They need no texture, and stay sharp however far apart the photos were taken."""

from dataclasses import dataclass

import numpy as np

from shadesurvey.numeric import Floats
from shadesurvey.photos.orientation.arcs import Arcs
from shadesurvey.photos.orientation.matches import Matches
from shadesurvey.photos.orientation.picture import Picture, sample, square_grid
from shadesurvey.photos.orientation.sphere import DEGREE, dot, length, unit

MOST_CORNERS = 50
GAP_PX = 8
"""How far short of a corner its two edges may be seen to stop."""
FLATTEST = 12 * DEGREE


@dataclass(frozen=True, eq=False)
class Corners:
    rays: Floats
    doubt: Floats


def find_corners(picture: Picture, arcs: Arcs) -> Corners:
    """Where two straight edges against the sky meet and jut into it.

    A corner that points the other way is usually one obstacle passing behind another, which is no fixed point.
    """
    arcs = arcs[_borders_sky(picture, arcs)][np.s_[:300]]
    one, other = (arcs[side] for side in np.triu_indices(len(arcs), 1))
    crossing = np.cross(one.normal, other.normal)
    sine = length(crossing)
    rays = unit(crossing) * np.sign(dot(crossing, one.middle))[:, None]
    meet = (sine > np.sin(FLATTEST)) & _ends_at(one, rays, picture) & _ends_at(other, rays, picture)
    doubt = np.hypot(one.doubt_at(rays), other.doubt_at(rays))[meet] / sine[meet]
    rays, doubt = rays[meet], np.hypot(doubt, 0.25 * picture.pixel_angle)
    around = picture.frames(rays, np.array([0.0, 0, 1]))
    juts = sample(picture.sky.view(np.uint8), around, square_grid(13, 2)).mean(axis=1) > 0.48
    best = np.argsort(doubt[juts])[:MOST_CORNERS]
    return Corners(rays[juts][best], doubt[juts][best])


def pair_corners(first: Corners, second: Corners) -> Matches:
    """Every corner with every other: only geometry can tell which are the same."""
    one, other = np.indices((len(first.rays), len(second.rays))).reshape(2, -1)
    return Matches(first.rays[one], second.rays[other], np.hypot(first.doubt[one], second.doubt[other]) / 2)


def _borders_sky(picture: Picture, arcs: Arcs) -> np.ndarray:
    sides = []
    for side in (-4, 4):
        pixels = np.nan_to_num(picture.pixels(arcs.middle + side * picture.pixel_angle * arcs.normal))
        column, row = np.clip(np.rint(pixels), 0, np.array(picture.sky.shape[::-1]) - 1).astype(int).T
        sides.append(picture.sky[row, column])
    return sides[0] != sides[1]


def _ends_at(arcs: Arcs, rays: Floats, picture: Picture) -> np.ndarray:
    beyond = np.abs(np.arctan2(dot(rays, arcs.along), dot(rays, arcs.middle))) - arcs.half_length
    return np.abs(beyond) < GAP_PX * picture.pixel_angle + 0.1 * arcs.half_length
