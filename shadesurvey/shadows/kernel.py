"""The compiled loop that draws shadows on one array, sun after sun.

A convex solid's shadow is the hull of its projected points. Whether that touches a module's blocks is
decided exactly, by separating axes; how much it covers is counted on the points of `samples`.
It is one file because numba's cache does not notice changes in another.
"""

import math
from typing import NamedTuple

import numpy as np
from numba.extending import register_jitable

from shadesurvey.compiled import kernel
from shadesurvey.numeric import Bytes, Floats, Ints
from shadesurvey.shadows.result import ALL_BLOCKS, CLEAR, DARK, GRAZING
from shadesurvey.shadows.samples import OFFSETS, POINTS, TURNS, WORDS

_TOUCH = 1e-7  # how far into a module, in modules, a shadow must reach to touch it
_WHOLE = 255  # all blocks, and all points
_ALL = np.uint64(2**64 - 1)
_M1, _M2, _M4, _M8 = (_ALL // np.uint64(n) for n in (3, 5, 17, 255))
_inner = register_jitable(error_model="numpy", _nrt=False, forceinline=True, no_cfunc_wrapper=True)


class Face(NamedTuple):
    """An array. Its cells are counted along the rows, and a cell may have no module."""

    columns: int
    rows: int
    width_m: float
    height_m: float
    pitch_x: float
    """From one column to the next, in module widths."""
    pitch_y: float
    half_x_m: float
    """From the middle of the array to its side."""
    half_y_m: float
    module_at: Ints
    blocks: Floats
    """Left, right, bottom and top (4, 6) of each bypass block, on a module that spans -1/2 to 1/2."""


class Casters(NamedTuple):
    """Solids in the array's frame, measured from its middle."""

    points: Floats
    starts: Ints
    spheres: Floats
    """Centre, radius, and the furthest that any of it is from any of the array (solids, 5)."""
    layers: Ints
    """Solids of one layer dim a ray once between them. Layer 0 is all that is always opaque."""
    light: Floats
    """The transmittance (12, layers)."""


class Scratch(NamedTuple):
    """Working space, so that the loop allocates nothing."""

    near: Ints
    xs: Floats
    ys: Floats
    ring: Ints
    edges: Floats
    """a, b and c of each edge, with the shadow where a·x + b·y + c > 0."""
    turns: Ints
    hit: Bytes
    """For each cell, the blocks that this layer touches, or `_WHOLE`."""
    cover: Ints
    """For each cell that is hit in part, the points that this layer covers."""
    parts: Ints
    """For each module, into how many parts the layers so far divide the points that still have light."""
    part_points: Ints
    part_light: Floats


class Drawn(NamedTuple):
    """For each sun its pattern and totals, and the tables of `ArrayShade`, which start as zeros."""

    pattern: Ints
    rs: Floats
    rs_area: Floats
    share: Bytes
    flags: Bytes


@kernel
def draw(
    face: Face, casters: Casters, chosen: Ints, suns: Floats, months: Ints, batches: Ints, zenith: Floats,
    masks: Ints, work: Scratch, out: Drawn,
) -> int:  # fmt: skip
    """Draw the `chosen` solids, sorted by layer, and return how many rows of the tables were used.

    The suns between two entries of `batches` are close together, and share one search for solids.
    """
    row, modules = DARK + 1, out.share.shape[1]
    for batch in range(len(batches) - 1):
        first, end = batches[batch], batches[batch + 1]
        count = _find_near(face, casters, chosen, suns, first, end, zenith, work.near)
        for t in range(first, end):
            pattern = DARK
            if suns[t, 2] > GRAZING:
                p, q = suns[t, 0] / suns[t, 2], suns[t, 1] / suns[t, 2]
                pattern = _draw_sun(face, casters, count, p, q, months[t] - 1, masks, work, out, row)
            touched, blocked = (0, 0) if pattern == CLEAR else (modules, modules * POINTS)
            if pattern > DARK:
                touched = blocked = 0
                for m in range(modules):
                    touched += out.flags[row, m] != 0
                    blocked += out.share[row, m]
                row += 1
            out.pattern[t] = pattern
            out.rs[t], out.rs_area[t] = touched / modules, blocked / (modules * POINTS)
    return row


@_inner
def _find_near(
    face: Face, casters: Casters, chosen: Ints, suns: Floats, first: int, end: int, zenith: Floats, near: Ints
) -> int:
    """List the solids that may shade the array from any sun of a batch, and return their number."""
    x = y = z = highest = spread = 0.0
    for t in range(first, end):
        x, y, z, highest = x + suns[t, 0], y + suns[t, 1], z + suns[t, 2], max(highest, suns[t, 2])
    if highest <= GRAZING:
        return 0
    x, y, z = _unit(x, y, z)
    for t in range(first, end):
        dx, dy, dz = suns[t, 0] - x, suns[t, 1] - y, suns[t, 2] - z
        spread = max(spread, dx * dx + dy * dy + dz * dz)
    spread = math.sqrt(spread)
    # Seen from the sun, the array's sides and the obstacles' walls and roofs are the likely dividing lines.
    i, j, k = _unit(
        y * zenith[2] - z * zenith[1], z * zenith[0] - x * zenith[2], x * zenith[1] - y * zenith[0]
    )
    axes = ((i, j, k), (y * k - z * j, z * i - x * k, x * j - y * i), _unit(z, 0.0, -x), _unit(0.0, z, -y))
    radius = math.sqrt(face.half_x_m * face.half_x_m + face.half_y_m * face.half_y_m)
    count, spheres = 0, casters.spheres
    for n in range(len(chosen)):
        solid = chosen[n]
        cx, cy, cz, slack = (
            spheres[solid, 0],
            spheres[solid, 1],
            spheres[solid, 2],
            spread * spheres[solid, 4],
        )
        ahead, reach = max(cx * x + cy * y + cz * z, 0.0), spheres[solid, 3] + radius + slack
        if cx * cx + cy * cy + cz * cz - ahead * ahead > reach * reach:
            continue
        for i, j, k in axes:
            low, high = math.inf, -math.inf
            for v in range(casters.starts[solid], casters.starts[solid + 1]):
                along = i * casters.points[v, 0] + j * casters.points[v, 1] + k * casters.points[v, 2]
                low, high = min(low, along), max(high, along)
            if max(low, -high) > abs(i) * face.half_x_m + abs(j) * face.half_y_m + slack:
                break
        else:
            near[count] = solid
            count += 1
    return count


@_inner
def _unit(x: float, y: float, z: float) -> tuple[float, float, float]:
    length = math.sqrt(x * x + y * y + z * z) + 1e-12
    return x / length, y / length, z / length


@_inner
def _draw_sun(
    face: Face, casters: Casters, count: int, p: float, q: float, month: int, masks: Ints, work: Scratch,
    out: Drawn, row: int,
) -> int:  # fmt: skip
    """Return the pattern for a sun in the direction (p, q, 1): `CLEAR`, `DARK`, or `row`, now filled in."""
    pattern, hit = CLEAR, False
    for n in range(count):
        solid = work.near[n]
        layer = casters.layers[solid]
        light = casters.light[month, layer]
        first, end = casters.starts[solid], casters.starts[solid + 1]
        box = _project(face, casters.points, first, end, p, q, work)
        if light < 1 and _any_open(face, box, work.hit):
            edges = _outline(face, casters.points, first, end - first, work)
            if edges == 0 and layer == 0:
                for cell in range(len(work.hit) if hit else 0):
                    work.hit[cell] = 0
                return DARK
            if edges >= 0:
                hit |= _cover(face, box, edges, masks, work)
        if hit and (n + 1 == count or casters.layers[work.near[n + 1]] != layer):
            _dim(face, light, work, out, row)
            pattern, hit = row, False
    return pattern


Box = tuple[float, float, float, float]


@_inner
def _project(face: Face, points: Floats, first: int, end: int, p: float, q: float, work: Scratch) -> Box:
    """Cast points onto the plane, in modules from the middle of the first, and return their bounds."""
    left = bottom = math.inf
    right = top = -math.inf
    per_x, per_y = 1 / face.width_m, 1 / face.height_m
    for v in range(first, end):
        x = (points[v, 0] - p * points[v, 2] + face.half_x_m) * per_x - 0.5
        y = (points[v, 1] - q * points[v, 2] + face.half_y_m) * per_y - 0.5
        work.xs[v - first], work.ys[v - first] = x, y
        left, right, bottom, top = min(left, x), max(right, x), min(bottom, y), max(top, y)
    return left + _TOUCH, right - _TOUCH, bottom + _TOUCH, top - _TOUCH


@_inner
def _cells(low: float, high: float, pitch: float, count: int) -> tuple[int, int]:
    """The first of the columns or rows that a range overlaps, and one past the last."""
    first, last = (low - 0.5) / pitch + 1, (high + 0.5) / pitch + 1
    return int(min(max(first, 0.0), count + 0.0)), int(min(max(last, 0.0), count + 0.0))


@_inner
def _any_open(face: Face, box: Box, hit: Bytes) -> bool:
    """Whether the bounds reach any cell that this layer does not yet cover."""
    first, end = _cells(box[0], box[1], face.pitch_x, face.columns)
    lowest, beyond = _cells(box[2], box[3], face.pitch_y, face.rows)
    for row in range(lowest, beyond):
        for column in range(first, end):
            if hit[row * face.columns + column] != _WHOLE:
                return True
    return False


@_inner
def _outline(face: Face, points: Floats, first: int, count: int, work: Scratch) -> int:
    """Find the edges of the shadow that cross the array, and return their number, or -1 if it misses."""
    xs, ys, ring = work.xs, work.ys, work.ring
    for i in range(1, count):  # the points are left sorted, so the next sun finds little to do
        while i > 0 and (ys[i - 1] > ys[i] or (ys[i - 1] == ys[i] and xs[i - 1] > xs[i])):
            xs[i - 1], xs[i], ys[i - 1], ys[i] = xs[i], xs[i - 1], ys[i], ys[i - 1]
            for axis in range(3):
                v = first + i
                points[v - 1, axis], points[v, axis] = points[v, axis], points[v - 1, axis]
            i -= 1
    size = 0
    floor = 1
    for step in range(2 * count - 1):  # Andrew's monotone chain: up the right side, then down the left
        i = step if step < count else 2 * count - 2 - step
        if step == count:
            floor = size
        while size > floor:
            u, v = ring[size - 2], ring[size - 1]
            if (xs[v] - xs[u]) * (ys[i] - ys[v]) > (ys[v] - ys[u]) * (xs[i] - xs[v]):
                break
            size -= 1
        ring[size] = i
        size += 1
    middle_x, middle_y = (face.columns - 1) * face.pitch_x / 2, (face.rows - 1) * face.pitch_y / 2
    edges, area, length = 0, 0.0, 0.0
    for n in range(size - 1):
        u, v = ring[n], ring[n + 1]
        a, b = ys[u] - ys[v], xs[v] - xs[u]
        norm = abs(a) + abs(b)
        area, length = area + a * (xs[ring[0]] - xs[u]) + b * (ys[ring[0]] - ys[u]), length + norm
        if norm < 1e-10:
            continue
        a, b = a / norm, b / norm
        c = -a * xs[u] - b * ys[u]
        depth, reach = a * middle_x + b * middle_y + c, abs(a) * middle_x + abs(b) * middle_y + 0.5 - _TOUCH
        if depth <= -reach:
            return -1
        if depth < reach:
            work.edges[edges, 0], work.edges[edges, 1], work.edges[edges, 2] = a, b, c
            work.turns[edges] = (int((a + 1) * TURNS + 0.5) + (b < 0) * (2 * TURNS + 1)) * (OFFSETS + 1)
            edges += 1
    return edges if area > _TOUCH * 0.01 * length else -1


@_inner
def _cover(face: Face, box: Box, count: int, masks: Ints, work: Scratch) -> bool:
    """Add one shadow to the layer, and return whether it touches any cell."""
    first, end = _cells(box[0], box[1], face.pitch_x, face.columns)
    lowest, beyond = _cells(box[2], box[3], face.pitch_y, face.rows)
    edges, blocks, hit = work.edges, face.blocks, False
    for row in range(lowest, beyond):
        for column in range(first, end):
            cell, x, y = row * face.columns + column, column * face.pitch_x, row * face.pitch_y
            if work.hit[cell] == _WHOLE:
                continue
            least = 1.0
            for e in range(count):
                least = min(least, edges[e, 0] * x + edges[e, 1] * y + edges[e, 2])
            if least <= _TOUCH - 0.5:
                continue
            if least >= 0.5 - _TOUCH:
                work.hit[cell], hit = _WHOLE, True
                continue
            bits = 0
            for k in range(6):
                across = (box[0] < x + blocks[1, k]) & (box[1] > x + blocks[0, k])
                bits |= (across & (box[2] < y + blocks[3, k]) & (box[3] > y + blocks[2, k])) << k
            w0 = w1 = w2 = w3 = _ALL
            for e in range(count):
                a, b = edges[e, 0], edges[e, 1]
                depth = a * x + b * y + edges[e, 2]
                if depth < 0.5:
                    i, j, inside = int(a > 0), 2 + (b > 0), 0
                    for k in range(6):
                        inside |= (depth + a * blocks[i, k] + b * blocks[j, k] > _TOUCH) << k
                    bits &= inside
                    at = work.turns[e] + int((depth + 0.5) * OFFSETS + 0.5)
                    w0, w1, w2, w3 = (
                        w0 & masks[at, 0],
                        w1 & masks[at, 1],
                        w2 & masks[at, 2],
                        w3 & masks[at, 3],
                    )
            if bits:
                if work.hit[cell]:
                    w0, w1 = w0 | work.cover[cell, 0], w1 | work.cover[cell, 1]
                    w2, w3 = w2 | work.cover[cell, 2], w3 | work.cover[cell, 3]
                work.cover[cell, 0], work.cover[cell, 1], work.cover[cell, 2], work.cover[cell, 3] = (
                    w0,
                    w1,
                    w2,
                    w3,
                )
                work.hit[cell] |= bits
                hit = True
    return hit


@_inner
def _dim(face: Face, light: float, work: Scratch, out: Drawn, row: int) -> None:
    """Take the finished layer's share from the light that is left on each module, and clear the layer."""
    for cell in range(len(work.hit)):
        hit = work.hit[cell]
        if hit == 0:
            continue
        work.hit[cell] = 0
        m = face.module_at[cell]
        if m < 0:
            continue
        if hit == _WHOLE and light == 0:
            out.share[row, m], out.flags[row, m], work.parts[m] = POINTS, _WHOLE, 0
            continue
        flags = np.int64(out.flags[row, m])
        if flags == 0:
            work.parts[m], work.part_light[0, m] = 1, 1.0
            for w in range(WORDS):
                work.part_points[0, m, w] = _ALL if w < WORDS - 1 else _ALL >> np.uint64(1)
        left, deepest = 0.0, light
        for part in range(work.parts[m]):
            new, inside, outside, before = work.parts[m], 0, 0, work.part_light[part, m]
            for w in range(WORDS):
                points = work.part_points[part, m, w]
                under = points if hit == _WHOLE else points & work.cover[cell, w]
                work.part_points[new, m, w] = under
                inside, outside = inside + _ones(under), outside + _ones(points ^ under)
            left += before * (outside + light * inside)
            if inside:
                deepest = min(deepest, before * light)
                if outside:
                    for w in range(WORDS):
                        work.part_points[part, m, w] ^= work.part_points[new, m, w]
                    work.parts[m] += light > 0
                work.part_light[new if outside else part, m] = before * light
        out.share[row, m] = int(POINTS - left + 0.5)
        out.flags[row, m] = max(flags >> 6, int(3.5 - 4 * deepest)) << 6 | (flags | hit) & ALL_BLOCKS


@_inner
def _ones(word: np.uint64) -> int:
    """The number of bits set. The compiler knows this idiom, and uses one instruction."""
    word -= (word >> np.uint64(1)) & _M1
    word = (word & _M2) + ((word >> np.uint64(2)) & _M2)
    return np.int64((((word + (word >> np.uint64(4))) & _M4) * _M8) >> np.uint64(56))  # type: ignore[return-value]
