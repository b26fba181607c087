"""Buildings, trees and hills as triangles. x is east, y north, z up, in metres."""

from dataclasses import dataclass

import numpy as np
import shapely
from scipy.spatial import ConvexHull

WALL_COLOURS = [
    (0.80, 0.78, 0.72), (0.55, 0.27, 0.18), (0.62, 0.54, 0.40), (0.38, 0.39, 0.41),
    (0.88, 0.88, 0.88), (0.70, 0.62, 0.36), (0.45, 0.52, 0.58),
]  # fmt: skip
ROOF_COLOURS = [(0.42, 0.18, 0.11), (0.16, 0.17, 0.19), (0.30, 0.24, 0.20)]


@dataclass(frozen=True, eq=False)
class Part:
    triangles: np.ndarray
    finish: str
    """One of the patterns in `surfaces`."""
    colour: tuple[float, float, float]


def pick(rng, choices):
    return choices[rng.integers(len(choices))]


def polar(bearing_deg, distance_m):
    return distance_m * np.array([np.sin(np.radians(bearing_deg)), np.cos(np.radians(bearing_deg))])


def turned(points, turn_deg):
    """Points (..., 2 or 3) turned clockwise about the vertical through the origin."""
    points = np.array(points, float)
    cos, sin = np.cos(np.radians(turn_deg)), np.sin(np.radians(turn_deg))
    points[..., :2] = points[..., :2] @ np.array([[cos, -sin], [sin, cos]])
    return points


def rectangle(centre, width, depth, turn_deg=0):
    return turned(np.array([(-1, -1), (1, -1), (1, 1), (-1, 1)]) * (width / 2, depth / 2), turn_deg) + centre


def at_height(plan, z):
    return np.column_stack([plan, np.full(len(plan), z)])


def hull(points):
    return points[ConvexHull(points).simplices]


def prism(plan, top, base=0.0):
    """Walls and a flat top over an outline that may be concave."""
    low, high = at_height(plan, base), at_height(plan, top)
    next_low, next_high = np.roll(low, -1, 0), np.roll(high, -1, 0)
    pieces = shapely.constrained_delaunay_triangles(shapely.Polygon(plan)).geoms
    lid = [at_height(np.array(piece.exterior.coords)[:3], top) for piece in pieces]
    return np.concatenate([np.stack([low, next_low, next_high], 1), np.stack([low, next_high, high], 1), lid])


def block(rng, plan, top, base=0.0, finish=None):
    finish = finish or pick(rng, ["windows", "windows", "ribbons", "glass"])
    return [Part(prism(np.array(plan, float), top, base), finish, pick(rng, WALL_COLOURS))]


def house(rng, centre, width, depth, eaves_m, pitch_deg, turn_deg=0, hip_m=0.0, overhang_m=0.0):
    """The ridge runs along its width."""
    slope = np.tan(np.radians(pitch_deg))
    edge = rectangle(centre, width + 2 * overhang_m, depth + 2 * overhang_m, turn_deg)
    ridge = turned([(side * (width / 2 + overhang_m - hip_m), 0) for side in (-1, 1)], turn_deg) + centre
    corners = [at_height(edge, eaves_m - overhang_m * slope), at_height(ridge, eaves_m + depth / 2 * slope)]
    roof = hull(np.concatenate(corners))
    sloping = np.abs(np.cross(roof[:, 1] - roof[:, 0], roof[:, 2] - roof[:, 0])[:, 2]) > 1e-6
    (walls,) = block(rng, rectangle(centre, width, depth, turn_deg), eaves_m - 0.01, finish="windows")
    gables = Part(roof[~sloping], "blank", walls.colour)
    return [walls, gables, Part(roof[sloping], "tiles", pick(rng, ROOF_COLOURS))]


def pole(centre, radius, top, base=0.0, colour=(0.35, 0.34, 0.32)):
    plan = np.array([polar(bearing, radius) for bearing in range(0, 360, 60)]) + centre
    return [Part(prism(plan, top, base), "blank", colour)]


def foliage(rng, places, leaf_m):
    colour = tuple(np.array([0.09, 0.20, 0.05]) * rng.uniform(0.65, 1.5, 3))
    return Part(places[:, None] + rng.normal(0, leaf_m, (len(places), 3, 3)), "leaves", colour)


def broadleaf(rng, centre, top, radius):
    """A trunk, and a crown of overlapping clumps of leaves with sky beneath."""
    count, clumps = int(rng.uniform(900, 1700) * radius**2), rng.integers(7, 14)
    stretch = np.array([1, 1, min(rng.uniform(0.8, 1.3), 0.4 * top / radius)])
    middle = np.array([*centre, top - radius * stretch[2]])
    offsets = _in_ball(rng, clumps)[rng.integers(clumps, size=count)] * 0.6 + _in_ball(rng, count) * 0.52
    trunk = pole(centre, 0.06 * radius, middle[2], colour=(0.20, 0.14, 0.09))
    return [*trunk, foliage(rng, middle + offsets * radius * stretch, 0.1)]


def conifer(rng, centre, top, radius):
    count = int(500 * radius * top)
    below_tip = np.sqrt(rng.random(count))
    reach = radius * below_tip * np.sqrt(rng.random(count)) * (1 + 0.15 * np.sin(below_tip * top * 6))
    plan = polar(rng.uniform(0, 360, count), reach).T + centre
    trunk = pole(centre, 0.12, top * 0.8, colour=(0.18, 0.12, 0.08))
    return [*trunk, foliage(rng, np.column_stack([plan, top * (1 - 0.88 * below_tip)]), 0.08)]


def hedge(rng, centre, length, top, turn_deg=0):
    places = (rng.random((int(450 * length * top), 3)) - (0.5, 0.5, 0)) * (length, 1.1, top)
    return [foliage(rng, turned(places, turn_deg) + np.array([*centre, 0]), 0.08)]


def ridge(rng, distance_m, elevation_deg):
    """A ring of hills, highest on one side."""
    bearings = np.linspace(0, 360, 241)
    waves = sum(np.sin(np.radians(bearings) * k + rng.uniform(0, 7)) / k for k in (1, 2, 3, 5, 9, 17, 29))
    heights = distance_m * np.tan(np.radians(elevation_deg)) * (waves - waves.min()) / np.ptp(waves)
    crest = np.column_stack([polar(bearings, distance_m).T, heights])
    foot = at_height(polar(bearings, distance_m / 2).T, 0)
    sides = [np.stack([foot[:-1], foot[1:], crest[1:]], 1), np.stack([foot[:-1], crest[1:], crest[:-1]], 1)]
    return [Part(np.concatenate(sides), "hillside", (0.13, 0.19, 0.10))]


def _in_ball(rng, count):
    points = rng.normal(size=(count, 3))
    return points / np.linalg.norm(points, axis=1, keepdims=True) * rng.random((count, 1)) ** (1 / 3)
