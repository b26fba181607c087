"""The site in three dimensions, from in front of the modules and above.

It is drawn with a depth buffer: sorting faces by distance, as matplotlib does, buries modules in their roof.
"""

import numpy as np
from matplotlib.colors import to_rgb

from shadesurvey.frames import direction
from shadesurvey.numeric import Bytes, Floats, Ints
from shadesurvey.reports.content import WIDTH_MM, Picture
from shadesurvey.reports.figures.panel import Panel
from shadesurvey.reports.figures.plan import number_labels
from shadesurvey.reports.figures.sheet import PIXELS_PER_MM, Sheet
from shadesurvey.reports.palette import BLUE, BUILDING, INK, MUTED, NAVY, PANEL, RULE, TREE
from shadesurvey.reports.site_map import SiteMap
from shadesurvey.results import Results
from shadesurvey.stereo.solids import faces

_ELEVATION_DEG, _ASIDE_DEG = 35, -25
_HEIGHT_MM = 100
_MOST_LABELS = 20


def solid_view(results: Results, site: SiteMap) -> Picture:
    bearing = max(results.grids, key=len).array.azimuth + _ASIDE_DEG
    towards_eye, right = direction(bearing, _ELEVATION_DEG), direction(bearing - 90, 0)
    eye_from_site = np.array([right, np.cross(towards_eye, right), towards_eye]).T
    x0, y0, x1, y1 = site.bounds
    ground = np.array([(x, y, results.scene.ground_m) for x, y in ((x0, y0), (x1, y0), (x1, y1), (x0, y1))])
    things = [thing for thing in site.things if site.shows(thing)]
    modules = np.concatenate([grid.corners for grid in results.grids])
    tops = [np.append(thing.obstacle.centre[:2], thing.obstacle.top_m) for thing in things]
    extent = np.vstack([ground, modules.reshape(-1, 3), *(thing.obstacle.points for thing in things)])
    extent[:, :2] = extent[:, :2].clip((x0, y0), (x1, y1))
    (left, low), (end, high) = np.quantile((extent @ eye_from_site)[:, :2], (0, 1), axis=0)
    sheet = Sheet(_HEIGHT_MM)
    panel = Panel(sheet, (5, 4, WIDTH_MM - 10, _HEIGHT_MM - 8), (left, low, end, high))
    canvas = _Canvas(panel, eye_from_site)
    canvas.paint(_halves(ground[None]), PANEL, shaded=False)
    for thing in things:
        triangles = np.concatenate([faces(solid) for solid in thing.obstacle.solids])
        canvas.paint(triangles, TREE if thing.obstacle.kind == "tree" else BUILDING)
    canvas.paint(_halves(modules) + towards_eye * 0.1, NAVY, shaded=False)
    sheet.image((0, 0, WIDTH_MM, _HEIGHT_MM), canvas.outlined())
    ghost = {"facecolors": BLUE, "edgecolors": "white", "linewidths": min(0.15 * panel.mm_per_m, 0.4)}
    sheet.polygons(panel.place(modules @ eye_from_site), alpha=0.45, **ghost)
    anchors = [panel.place(top @ eye_from_site) for top in tops[:_MOST_LABELS]]
    middles = [panel.place(grid.centres.mean(axis=0) @ eye_from_site) for grid in results.grids]
    number_labels(sheet, [(thing.number, thing.height_m) for thing in things], anchors, middles)
    _north_arrow(sheet, eye_from_site[1, :2] * (1, -1))
    return sheet.picture("The obstacles and modules in three dimensions")


class _Canvas:
    def __init__(self, panel: Panel, eye_from_site: Floats) -> None:
        self.panel, self.eye_from_site = panel, eye_from_site
        shape = (_HEIGHT_MM * PIXELS_PER_MM, round(WIDTH_MM * PIXELS_PER_MM))
        self.nearness = np.full(shape, -np.inf)
        self.face: Ints = np.zeros(shape, np.int32)
        self.colours, self.owners = [np.ones(3)], [0]

    def paint(self, triangles: Floats, colour: str, shaded: bool = True) -> None:
        """The triangles (n, 3, 3) of one thing."""
        seen, owner = triangles @ self.eye_from_site, self.owners[-1] + 1
        normals = np.cross(seen[:, 1] - seen[:, 0], seen[:, 2] - seen[:, 0])
        normals *= np.sign(normals[:, 2:]) / (np.linalg.norm(normals, axis=1, keepdims=True) + 1e-12)
        light = 0.8 + 0.33 * normals @ (-0.5, 0.75, 0.43) if shaded else np.ones(len(normals))
        for corners, nearness in zip(self.panel.place(seen) * PIXELS_PER_MM, seen[..., 2], strict=True):
            self._fill(corners, nearness, len(self.owners))
            self.owners.append(owner)
        self.colours += list(np.outer(light, to_rgb(colour)).clip(0, 1))

    def _fill(self, corners: Floats, nearness: Floats, face: int) -> None:
        (ax, ay), (bx, by), (cx, cy) = corners.tolist()
        area = (bx - ax) * (cy - ay) - (by - ay) * (cx - ax)
        left, right = max(int(min(ax, bx, cx)), 0), min(int(max(ax, bx, cx)) + 1, self.face.shape[1])
        top, bottom = max(int(min(ay, by, cy)), 0), min(int(max(ay, by, cy)) + 1, self.face.shape[0])
        if abs(area) < 1e-3 or left >= right or top >= bottom:
            return
        x, y = np.arange(left, right) - ax, np.arange(top, bottom)[:, None] - ay
        to_b = x * ((cy - ay) / area) - y * ((cx - ax) / area)
        to_c = y * ((bx - ax) / area) - x * ((by - ay) / area)
        here = nearness[0] + to_b * (nearness[1] - nearness[0]) + to_c * (nearness[2] - nearness[0])
        window = slice(top, bottom), slice(left, right)
        wins = (to_b >= -1e-9) & (to_c >= -1e-9) & (to_b + to_c <= 1 + 1e-9) & (here > self.nearness[window])
        self.nearness[window][wins] = here[wins]
        self.face[window][wins] = face

    def outlined(self) -> Bytes:
        """The picture, with a line wherever one thing ends and another begins."""
        pixels = (np.array(self.colours) * 255).astype(np.uint8)[self.face]
        owner = np.array(self.owners, np.int32)[self.face]
        beside = np.roll(owner, 1, 0), np.roll(owner, 1, 1)
        edge, is_ground = (
            (owner != beside[0]) | (owner != beside[1]),
            np.maximum.reduce([owner, *beside]) <= 1,
        )
        pixels[edge] = np.multiply(to_rgb(MUTED), 255)
        pixels[edge & is_ground] = np.multiply(to_rgb(RULE), 255)
        return pixels


def _halves(rectangles: Floats) -> Floats:
    return rectangles[:, [(0, 1, 2), (0, 2, 3)]].reshape(-1, 3, 3)


def _north_arrow(sheet: Sheet, north: Floats) -> None:
    middle, ahead = np.array([WIDTH_MM - 8, _HEIGHT_MM - 8]), north / np.linalg.norm(north)
    aside = ahead[::-1] * (1.3, -1.3)
    tail = middle - 2 * ahead
    sheet.polygons([[middle + 2.5 * ahead, tail + aside, middle - ahead, tail - aside]], facecolors=INK)
    sheet.text(*(middle + 4.7 * ahead), "N", ha="center", weight="bold")
