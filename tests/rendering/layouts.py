"""Seeded kinds of site. Each is laid out with its modules facing -y, and turned to its bearing later."""

from dataclasses import dataclass, replace

import numpy as np

from tests.rendering import shapes
from tests.rendering.shapes import Part, block, polar, rectangle

MODULE_WIDTH, MODULE_HEIGHT, GAP = 1.1, 1.7, 0.02


@dataclass(frozen=True, eq=False)
class Layout:
    parts: list[Part]
    cameras: np.ndarray
    arrays: list[dict]

    def turned(self, turn_deg):
        arrays = [
            array
            | {
                "origin": shapes.turned(array["origin"], turn_deg).round(3).tolist(),
                "azimuth": round((180 + turn_deg) % 360, 1),
            }
            for array in self.arrays
        ]
        parts = [replace(part, triangles=shapes.turned(part.triangles, turn_deg)) for part in self.parts]
        return Layout(parts, shapes.turned(self.cameras, turn_deg), arrays)


def array(name, y, z, tilt, rows, columns):
    """A grid centred on x = 0, with its lower edge at `y` and `z`."""
    return {
        "name": name, "origin": (-columns * (MODULE_WIDTH + GAP) / 2, y, z), "tilt": int(tilt),
        "azimuth": 180, "rows": int(rows), "columns": int(columns), "module_width": MODULE_WIDTH,
        "module_height": MODULE_HEIGHT, "gap": GAP, "module_power": 400,
    }  # fmt: skip


def pair(rng, y, z, baseline_m, skew_deg=35):
    half = polar(90 + rng.uniform(-skew_deg, skew_deg), baseline_m / 2)
    return shapes.at_height(np.array([-half, half]) + np.array([0, y]), z)


def around(rng, count, near_m, far_m, first_deg=0, last_deg=360):
    """Places spread round the origin, one in each of `count` sectors."""
    bearings = first_deg + (np.arange(count) + rng.uniform(0.3, 0.7, count)) * (last_deg - first_deg) / count
    return polar(bearings, rng.uniform(near_m, far_m, count)).T


def blocks(rng, places, sides_m, tops_m):
    plans = [rectangle(place, *rng.uniform(*sides_m, 2), rng.uniform(0, 90)) for place in places]
    return [part for plan in plans for part in block(rng, plan, rng.uniform(*tops_m))]


def houses(rng, places):
    parts = []
    for place in places:
        size = rng.uniform((9, 7, 4.5, 22, 0), (14, 10, 8.5, 42, 180))
        parts += shapes.house(rng, place, *size, shapes.pick(rng, [0, 0, 3]), shapes.pick(rng, [0, 0.4]))
    return parts


def trees(rng, places):
    return [part for at in places for part in shapes.broadleaf(rng, at, *rng.uniform((9, 2.6), (15, 4)))]


def flat(rng):
    """Rows on a flat roof, with a blank stair house and plant, among taller blocks."""
    roof, side = rng.uniform(9, 16), rng.choice([-1, 1])
    parts = block(rng, rectangle((0, 0), 36, 27), roof)
    stairs = rectangle((side * rng.uniform(10.5, 13), rng.uniform(-6, 2)), *rng.uniform(3, 5, 2))
    parts += block(rng, stairs, roof + rng.uniform(2.8, 4.2), roof, "blank")
    for x in rng.uniform((-6, 1.5), (-1.5, 6)):
        plant = rectangle((x, rng.uniform(-10, -7.5)), rng.uniform(1.5, 2.8), 1.3)
        parts += block(rng, plant, roof + rng.uniform(1.2, 2.3), roof, "blank")
    parts += blocks(rng, around(rng, 8, 42, 62), (13, 22), (22, 52))
    rows = [array(f"row-{i + 1}", -4.5 + 3.1 * i, roof + 0.3, 15, 1, 11) for i in range(3)]
    return Layout(parts, pair(rng, -0.5, roof + 0.3, rng.uniform(4.5, 7), 55), rows)


def parapet(rng):
    """A small flat roof whose low wall and vent pipes stand close to the modules."""
    roof, wall = 8.0, rng.uniform(1.1, 1.5)
    parts = block(rng, rectangle((0, 0), 16, 11), roof)
    for side in (-1, 1):
        parts += block(rng, rectangle((0, side * 5.4), 16, 0.2), roof + wall, roof, "blank")
        parts += block(rng, rectangle((side * 7.9, 0), 0.2, 11), roof + wall, roof, "blank")
    parts += shapes.pole((rng.uniform(-4, 4), -4.9), 0.12, roof + 2.4, roof)
    parts += blocks(rng, around(rng, 5, 32, 50), (10, 18), (12, 26))
    rows = [array(f"row-{i + 1}", -4.1 + 3 * i, roof + 0.25, 12, 1, 9) for i in range(2)]
    return Layout(parts, pair(rng, -2.3, roof + 0.25, 4.5), rows)


def _on_the_ground(rng, parts, baseline_m=5.0, skew_deg=35):
    ground = array("ground", 0, 0.7, rng.integers(25, 36), 2, rng.integers(7, 11))
    return Layout(parts, pair(rng, 0.3, 0.7, baseline_m, skew_deg), [ground])


def garden(rng):
    """A ground mount among trees, with a pole and a house."""
    parts = trees(rng, around(rng, rng.integers(5, 8), 11, 19, 70, 290))
    parts += shapes.pole(polar(rng.uniform(130, 230), rng.uniform(6, 9)), 0.13, rng.uniform(7, 10))
    parts += houses(rng, [polar(rng.choice([-1, 1]) * rng.uniform(35, 65), 18)])
    return _on_the_ground(rng, parts, rng.uniform(4, 6))


def conifers(rng):
    """A row of conifers on one side, and a hedge in front."""
    side, parts = rng.choice([-1, 1]), shapes.hedge(rng, (0, -4.5), 18, rng.uniform(2.6, 3.4), 8)
    for y in np.arange(-16, 5, 3.2):
        parts += shapes.conifer(rng, (side * (13 + y / 6), y), rng.uniform(8, 12), rng.uniform(1.7, 2.3))
    return _on_the_ground(rng, parts + houses(rng, [(-side * 19, 5)]))


def valley(rng):
    """Hills too far away for parallax, with a barn and two trees before them."""
    parts = shapes.ridge(rng, 1800, rng.uniform(18, 25)) + houses(rng, around(rng, 1, 18, 24, 60, 160))
    return _on_the_ground(rng, parts + trees(rng, around(rng, 2, 17, 26, 170, 300)))


def inline(rng):
    """The main obstacles lie along the line through the two cameras."""
    parts = block(rng, rectangle((17, -1), 10, 13, 5), rng.uniform(10, 14)) + trees(rng, [(-13, 0.3)])
    return _on_the_ground(rng, parts + houses(rng, [(rng.uniform(-6, 6), -26)]), skew_deg=2)


def courtyard(rng):
    """Wings of four heights all round, with roof edges parallel to the baseline."""
    wings = [((0, -20), (50, 10)), ((0, 18), (50, 10)), ((-20, -1), (10, 28)), ((20, -1), (10, 28))]
    parts = [part for at, size in wings for part in block(rng, rectangle(at, *size), rng.uniform(7, 13))]
    return _on_the_ground(rng, parts, skew_deg=3)


def ell(rng):
    """An L-shaped block that wraps round one corner of the array, and a tower behind it."""
    outline = np.array([(-8, -17), (13, -17), (13, 9), (23, 9), (23, -27), (-8, -27)])
    parts = block(rng, outline * (rng.choice([-1, 1]), 1), rng.uniform(9, 13))
    return _on_the_ground(rng, parts + blocks(rng, around(rng, 3, 55, 75, 90, 270), (15, 22), (30, 48)))


def house(rng):
    """Modules on a pitched roof with a chimney, among trees and neighbours."""
    eaves, pitch, depth = shapes.pick(rng, [3.0, 3.0, 5.5]), int(rng.integers(20, 36)), 9.5

    def above_roof(y, clearance_m):
        return eaves + (depth / 2 + y) * np.tan(np.radians(pitch)) + clearance_m

    parts = shapes.house(rng, (0, 0), 13, depth, eaves, pitch)
    x, y = rng.choice([-1, 1]) * rng.uniform(4.5, 5.5), rng.uniform(-3, -1)
    parts += block(rng, rectangle((x, y), 0.7, 0.7), above_roof(y, rng.uniform(1.3, 2)), eaves, "blank")
    parts += trees(rng, around(rng, 3, 11.5, 15, 100, 260)) + houses(rng, around(rng, 6, 26, 34))
    half = rng.uniform(1.9, 2.6)
    cameras = np.array(
        [(x, y, above_roof(y, 0.22)) for x, y in [(-half, -4.4), (half, rng.uniform(-4.4, -3.6))]]
    )
    return Layout(parts, cameras, [array("roof", -4.15, above_roof(-4.15, 0.12), pitch, 2, 6)])


def three(rng):
    """A garden seen in three photos."""
    layout = garden(rng)
    return replace(layout, cameras=np.vstack([layout.cameras, (rng.uniform(-1, 1), 3.6, 1.4)]))


def towers(rng):
    """A roof array and a wall array on one tower, with a pair of photos on the roof and one in the street."""
    roof = rng.uniform(55, 85)
    parts = block(rng, rectangle((0, 0), 36, 30), roof)
    parts += blocks(rng, around(rng, 4, 88, 125, 115, 245), (24, 33), (55, 135))
    parts += blocks(rng, around(rng, 5, 70, 135, -110, 110), (26, 35), (85, 150))
    cameras = np.vstack([pair(rng, -11, roof + 0.4, 13, 8), pair(rng, -rng.uniform(34, 42), 1.5, 62, 5)])
    arrays = [array("roof", -9.5, roof + 0.4, 15, 3, 10), array("wall", -15.15, round(roof / 2), 90, 6, 10)]
    return Layout(parts, cameras, arrays)


KINDS = {
    kind.__name__: kind
    for kind in (flat, garden, house, towers, courtyard, parapet, ell, conifers, valley, inline, three)
}
