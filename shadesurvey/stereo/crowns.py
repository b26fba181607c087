"""Tree crowns as clusters of balls: each circle that fits a crown's outline is a ball at that distance."""

from collections.abc import Iterator
from dataclasses import dataclass

import cv2
import numpy as np
from scipy.spatial import ConvexHull

from shadesurvey.numeric import Bools, Floats
from shadesurvey.stereo.model import Model, Piece, Witness
from shadesurvey.stereo.panorama import LEVEL_ROW, cell, ray
from shadesurvey.stereo.raster import areas, blur, components
from shadesurvey.stereo.walls import FAR

_CHART = 1000
"""Pixels across a stereographic chart of the sky, on which circles on the sky stay circles."""
_HALF_WIDTH = 1.4


def _unit_ball(count: int) -> Floats:
    """Points whose hull casts, on average, the shadow of a ball of radius 1."""
    up, turn = 1 - (2 * np.arange(count) + 1) / count, np.arange(count) * np.pi * (3 - 5**0.5)
    points = np.c_[np.sqrt(1 - up**2) * np.cos(turn), np.sqrt(1 - up**2) * np.sin(turn), up]
    return points * np.sqrt(4 * np.pi / ConvexHull(points).area)


_BALLS = {count: _unit_ball(count) for count in (14, 32)}


@dataclass(frozen=True, eq=False)
class _Circle:
    centre: Floats
    radius: float
    """In radians."""


def add_crowns(witness: Witness, model: Model) -> None:
    chart = _chart_rays()
    cells = cell(chart)
    for crown in _crowns(witness):
        rows, columns = np.nonzero(crown)
        covered = np.isfinite(witness.drawn_m[rows, columns]) & (
            witness.drawn_m[rows, columns] < 1.4 * np.nanmedian(witness.depth.distance_m[rows, columns])
        )
        rays, known_m = ray(columns, rows), witness.depth.known_m[rows, columns]
        ranges_m = known_m / np.hypot(rays[:, 0], rays[:, 1])
        whole: tuple[float, float] | None = None
        rooted = crown.copy()
        rooted[: LEVEL_ROW + 2] = crown[LEVEL_ROW + 2]
        for circle in _circles(rooted[cells], chart):
            inside = rays @ circle.centre > np.cos(circle.radius)
            if not inside.any():
                continue
            measured = ranges_m[inside & (known_m > 0)]
            if len(measured) > 0.25 * inside.sum():
                expected = (
                    float(np.median(measured)) / (1 - 0.6 * np.sin(circle.radius)),
                    0.08 + circle.radius / 4,
                )
            else:
                expected = whole or (_usual_range_m(ranges_m, witness), 0.6)
            range_m, doubt = _best_range(circle, *expected, witness, model)
            whole = whole or (range_m, 0.1 + circle.radius / 2)
            if (inside & ~covered).sum() > 0.02 * len(rows) * (circle.radius < 0.05) + 0.01 * len(
                rows
            ) and range_m < FAR * witness.depth.baseline_m:
                ball = _BALLS[32 if circle.radius > 0.06 else 14] * range_m * np.sin(circle.radius)
                centre = witness.position + range_m * circle.centre
                model.add(
                    Piece(centre + ball, "tree", witness.position, max(doubt, model.doubt(centre, witness)))
                )
                covered |= inside


def _usual_range_m(ranges_m: Floats, witness: Witness) -> float:
    known = ranges_m[ranges_m > 0]
    return float(np.median(known)) if len(known) > 30 else max(4 * witness.depth.baseline_m, 20.0)


def _crowns(witness: Witness) -> Iterator[Bools]:
    """Each patch of foliage, split where one tree stands well in front of another."""
    known = witness.depth.trusted & witness.foliage
    logs = np.log(np.where(known, witness.depth.distance_m, 1))
    patches = components(witness.foliage)
    for label in np.argsort(-areas(patches)[1:]) + 1:
        patch = patches == label
        split = _gap(logs[patch & known])
        if split is None:
            yield patch
        else:
            votes = np.where(patch & known, np.sign(split - logs), 0)
            near = blur(votes, 2) + 0.01 * blur(votes, 10) > 0
            yield from (part for part in (patch & near, patch & ~near) if part.any())


def _gap(logs: Floats) -> float | None:
    """The log distance that parts two distinct groups, if there are two."""
    if len(logs) < 200:
        return None
    low, high = np.percentile(logs, (8, 92))
    middle = (low + high) / 2
    return (
        float(middle) if high - low > 0.3 and (abs(logs - middle) < (high - low) / 6).mean() < 0.15 else None
    )


def _chart_rays() -> Floats:
    x, y = np.meshgrid(*[np.linspace(-_HALF_WIDTH, _HALF_WIDTH, _CHART, dtype=np.float32)] * 2)
    square = x * x + y * y
    return np.stack([2 * x, 2 * y, 1 - square], axis=-1) / (1 + square[..., None])


def _circles(outline: Bools, chart: Floats) -> Iterator[_Circle]:
    """Circles within an outline on the chart, each covering the most that is left, until little is."""
    if not outline.any():
        return
    left, top, width, height = cv2.boundingRect(outline.astype(np.uint8))
    window = np.s_[top : top + height, left : left + width]
    inside, rays = outline[window], chart[window]
    room = cv2.distanceTransform(np.pad(inside, 1).astype(np.uint8), cv2.DIST_L2, cv2.DIST_MASK_PRECISE)[
        1:-1, 1:-1
    ]
    room = room * 1.04
    y, x = np.nonzero(inside & (rays[..., 2] > 0))
    if len(x) < 8:
        return
    random = np.random.default_rng(0)
    spots, tries = (
        random.permutation(len(x))[:2500],
        np.append(random.permutation(len(x))[:900], room[y, x].argmax()),
    )
    covers = np.hypot(x[tries, None] - x[spots], y[tries, None] - y[spots]) <= room[y, x][tries, None]
    bare = np.ones(len(spots), bool)
    for _ in range(40):
        gains = covers[:, bare].sum(axis=1)
        best = gains.argmax()
        if gains[best] < 0.006 * len(spots):
            return
        bare &= ~covers[best]
        at = tries[best]
        yield _on_the_sky(left + x[at], top + y[at], room[y[at], x[at]])


def _on_the_sky(x: int, y: int, radius_px: float) -> _Circle:
    scale = 2 * _HALF_WIDTH / (_CHART - 1)
    spot = np.array([x, y]) * scale - _HALF_WIDTH
    out = np.linalg.norm(spot) + 1e-9
    inner, outer = 2 * np.arctan(out - radius_px * scale), 2 * np.arctan(out + radius_px * scale)
    zenith = (inner + outer) / 2
    return _Circle(np.append(spot / out * np.sin(zenith), np.cos(zenith)), min(float(outer - inner) / 2, 1.0))


def _best_range(
    circle: _Circle, expected_m: float, spread: float, own: Witness, model: Model
) -> tuple[float, float]:
    """The range near `expected_m` at which the ball best fits the other photos, and its relative doubt."""
    steps = np.sinh(np.linspace(-3.9, 3.9, 161)) / 12
    ranges_m = expected_m * np.exp(steps)
    cost = np.minimum((steps / spread) ** 2 / 2, 4 + abs(steps))
    ball = circle.centre + np.sin(circle.radius) * 0.93 * _unit_ball(80)
    for witness in model.others(own):
        offsets = own.position - witness.position + ranges_m[:, None, None] * ball
        at, level_m = cell(offsets), np.hypot(offsets[..., 0], offsets[..., 1])
        hidden = (level_m > witness.drawn_m[at]) | ~witness.photo.seen[at] | (at[0] < LEVEL_ROW + 2)
        wrong = np.where(
            witness.sky[at] | (level_m < witness.clear_m[at]),
            1,
            np.where(witness.foliage[at], 0, np.where(hidden, 0.03, 0.2)),
        )
        wrong = np.maximum(wrong, 0.5 * (level_m < 0.55 * witness.depth.known_m[at]))
        cost += 40 * wrong.mean(axis=1)
    chance = np.exp(cost.min() - cost) * np.gradient(steps)
    best = steps[np.searchsorted(np.cumsum(chance), chance.sum() / 2)]
    return float(expected_m * np.exp(best)), float(np.sqrt(np.average((steps - best) ** 2, weights=chance)))
