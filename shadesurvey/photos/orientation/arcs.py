"""Straight edges in the scene, each of which is an arc of a great circle as the camera sees it."""

from dataclasses import dataclass, fields

import cv2
import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from shadesurvey.numeric import Bools, Floats, Ints
from shadesurvey.photos.orientation.picture import Picture, shrunk
from shadesurvey.photos.orientation.sphere import DEGREE, dot, length, unit

FEWEST_PIXELS = 10
MOST_ARCS = 2500
SHARPEST_BEND = 9 * DEGREE
"""Between neighbouring pixels of one edge."""
ROUGHEST_PX = 0.4
"""A chain of edge pixels that strays further than this from its arc (RMS) is cut in two."""
SNAP_PX = 0.7
"""Sharpening, compression and coarse sampling pull an edge that nearly follows a row or column onto it, which
moves one end against the other by about this much."""


@dataclass(frozen=True, eq=False)
class Arcs:
    """Unit vectors (n, 3) in the camera's frame, and angles (n,) in radians."""

    middle: Floats
    along: Floats
    half_length: Floats
    offset_doubt: Floats
    """Of the middle, sideways."""
    slope_doubt: Floats
    snap: Floats
    """A further doubt of the slope, which all the edges that follow the pixel grid share."""

    def __len__(self) -> int:
        return len(self.middle)

    def __getitem__(self, chosen: Bools | Ints) -> "Arcs":
        return Arcs(*(getattr(self, field.name)[chosen] for field in fields(self)))

    @property
    def normal(self) -> Floats:
        return np.cross(self.middle, self.along)

    def doubt_at(self, rays: Floats) -> Floats:
        """How far each great circle may lie to one side, where it passes the given ray."""
        return np.hypot(self.slope_doubt * dot(self.along, rays), self.offset_doubt * dot(self.middle, rays))


def find_arcs(picture: Picture) -> Arcs:
    """The longest straight edges of obstacles, their outlines included."""
    cell, points, normals = _edge_points(picture)
    chain = _chains(cell, normals, picture.grey.shape[1])
    found = []
    for _ in range(5):
        long_enough = np.bincount(chain)[chain] >= FEWEST_PIXELS
        points, chain = points[long_enough], np.unique(chain[long_enough], return_inverse=True)[1]
        arcs, roughness = _fit(points, chain, picture)
        straight = roughness < ROUGHEST_PX * picture.pixel_angle
        found.append(arcs[straight])
        halves = 2 * chain + (dot(points, arcs.along[chain]) > 0)
        points, chain = points[~straight[chain]], halves[~straight[chain]]
    arcs = Arcs(*(np.concatenate([getattr(part, field.name) for part in found]) for field in fields(Arcs)))
    return arcs[np.argsort(-arcs.half_length)[:MOST_ARCS]]


def _edge_points(picture: Picture) -> tuple[Ints, Floats, Floats]:
    """Each edge pixel's flat index, its ray to a fraction of a pixel, and its great circle's normal."""
    smooth = cv2.GaussianBlur(picture.grey.astype(np.float32), (0, 0), 1.0)
    across, down = cv2.Scharr(smooth, -1, 1, 0), cv2.Scharr(smooth, -1, 0, 1)
    edges = cv2.Canny(across.astype(np.int16), down.astype(np.int16), 40, 80, L2gradient=True) > 0
    edges &= picture.usable & ~shrunk(picture.sky, 3)
    edges[[0, -1]] = edges[:, [0, -1]] = False
    cell, width = np.flatnonzero(edges), edges.shape[1]
    gradient = np.column_stack([across.flat[cell], down.flat[cell]]).astype(float)
    sideways = np.abs(gradient[:, 0]) > np.abs(gradient[:, 1])
    step = np.where(sideways, 1, width)
    before, peak, after = (
        np.hypot(across.flat[at], down.flat[at]) for at in (cell - step, cell, cell + step)
    )
    shift = np.clip((after - before) / np.maximum(2 * (2 * peak - before - after), 1e-3), -1, 1)
    pixels = np.column_stack([cell % width + shift * sideways, cell // width + shift * ~sideways])
    points = picture.rays(pixels)
    onward = picture.rays(pixels + 0.5 * unit(gradient)[:, ::-1] * [1, -1])
    normals = unit(np.cross(points, onward))
    known = np.isfinite(normals).all(axis=1)
    return cell[known], points[known], normals[known]


def _chains(cell: Ints, normals: Floats, width: int) -> Ints:
    """Number the runs of touching edge pixels that lie along one great circle."""
    if len(cell) == 0:
        return cell
    joins = []
    for step in (1, width - 1, width, width + 1):
        other = np.minimum(np.searchsorted(cell, cell + step), len(cell) - 1)
        one = np.flatnonzero(cell[other] == cell + step)
        one = one[dot(normals[one], normals[other[one]]) > np.cos(SHARPEST_BEND)]
        joins.append([one, other[one]])
    ends = np.concatenate(joins, axis=1)
    graph = coo_array((np.ones(ends.shape[1], bool), tuple(ends)), shape=(len(cell), len(cell)))
    return connected_components(graph, directed=False)[1]


def _fit(points: Floats, chain: Ints, picture: Picture) -> tuple[Arcs, Floats]:
    """An arc for each chain, and the RMS angle between the two. Hooked ends count for little."""
    weight, pixel_angle = np.ones(len(points)), picture.pixel_angle

    def total(values: Floats) -> Floats:
        return np.bincount(chain, weight * values)

    for _ in range(3):
        scatter = np.array([[total(one * other) for one in points.T] for other in points.T], float)
        axes = np.linalg.eigh(scatter.T)[1]
        miss = dot(points, axes[chain, :, 0])
        reach = 3 * np.bincount(chain, np.abs(miss)) / np.bincount(chain)
        weight = 1 / (1 + (miss / (np.maximum(0.2 * pixel_angle, reach[chain]))) ** 2)
    middle, along = axes[:, :, 2], axes[:, :, 1]
    middle = middle * np.sign(total(dot(points, middle[chain])))[:, None]
    count = np.bincount(chain)
    roughness = np.sqrt(np.bincount(chain, np.minimum(miss**2, pixel_angle**2)) / count)
    spread = np.sqrt(np.bincount(chain, length(np.cross(points, middle[chain])) ** 2) / count)
    # Neighbouring pixels share their errors: about one in four is news.
    offset_doubt = np.hypot(roughness, 0.05 * pixel_angle) / np.sqrt(count / 4)
    half_length = np.arcsin(np.minimum(3**0.5 * spread, 1))
    snap = _snap(picture, middle, along * half_length[:, None])
    return Arcs(middle, along, half_length, offset_doubt, offset_doubt / spread, snap), roughness


def _snap(picture: Picture, middle: Floats, to_end: Floats) -> Floats:
    """It fades as an edge crosses more rows or columns, since its steps then show its slope."""
    spans_px = np.abs(picture.pixels(middle + to_end) - picture.pixels(middle - to_end))
    crossed, length_px = np.sort(spans_px, axis=1).T
    return SNAP_PX / np.maximum(length_px, 1) / (1 + (crossed / 1.5) ** 4)
