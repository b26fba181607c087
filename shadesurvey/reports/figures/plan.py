"""The site from above: obstacles with their heights, and shadows on the ground."""

from collections.abc import Sequence

import numpy as np
import shapely
from matplotlib.patheffects import withStroke
from matplotlib.ticker import MaxNLocator

from shadesurvey.numeric import Floats
from shadesurvey.reports.content import WIDTH_MM, Picture, number
from shadesurvey.reports.figures.panel import Panel
from shadesurvey.reports.figures.sheet import Sheet
from shadesurvey.reports.palette import BLUE, BUILDING, INK, MUTED, NAVY, PALE_SUN, RULE, RUST, SHADOW, TREE
from shadesurvey.reports.site_map import SiteMap
from shadesurvey.reports.sun_times import Instant
from shadesurvey.results import Results
from shadesurvey.shadows.project import on_ground

_HALO = [withStroke(linewidth=1.8, foreground="white")]
_MOST_LABELS = 40
_SHADOW_ON_GROUND = 0.62


def plan(results: Results, site: SiteMap) -> Picture:
    sheet = Sheet(112)
    panel = Panel(sheet, (0.2, 0.2, WIDTH_MM - 0.4, 105), site.bounds)
    sheet.rectangle(panel.box, facecolor="none", edgecolor=RULE)
    _draw_site(panel, results, site, edge=0.5)
    taken = [panel.place(grid.centres.mean(axis=0)) for grid in results.grids]
    for index, view in enumerate(results.views):
        x, y = panel.place(view.position)
        sheet.line([x], [y], marker="^", markersize=5, color=RUST, markeredgecolor="white", mew=0.5)
        sheet.text(x, y + 2.7, f"P{index + 1}", ha="center", size=6, color=RUST, path_effects=_HALO)
        taken.append(np.array([x, y]))
    window = shapely.box(*panel.bounds).buffer(-5 / panel.mm_per_m)
    shown = [(thing, part) for thing in site.things if not (part := thing.footprint & window).is_empty]
    anchors = [panel.place(part.representative_point().coords[0]) for _, part in shown[:_MOST_LABELS]]
    number_labels(sheet, [(thing.number, thing.height_m) for thing, _ in shown], anchors, taken)
    _north_and_scale(panel)
    entries = [
        ("Building or wall", {"facecolor": BUILDING, "edgecolor": MUTED}),
        ("Tree", {"facecolor": TREE, "edgecolor": INK, "linestyle": ":"}),
        ("Modules", {"facecolor": NAVY}),
        ("Photo", {"color": RUST, "marker": "^", "markersize": 5, "linestyle": "none"}),
    ]
    sheet.key(0, 109, entries if results.views else entries[:3])
    return sheet.picture("Plan of the obstacles, numbered, with their heights")


def number_labels(
    sheet: Sheet, labels: Sequence[tuple[int, float]], anchors: Sequence[Floats], taken: Sequence[Floats] = ()
) -> None:
    """Each obstacle's number and height at its anchor, or on a short leader; left out if there is no room."""
    used, badge = (
        list(taken),
        {"boxstyle": "round,pad=0.22,rounding_size=0.6", "fc": INK, "ec": "white", "lw": 0.4},
    )
    shifts = np.array([(0, 0), (0, -5), (0, 5), (6, -4), (-13, -4), (6, 4), (-13, 4), (0, -9), (0, 9)])
    for (rank, height_m), anchor in zip(labels, anchors, strict=False):
        for x, y in anchor + shifts:
            on_sheet = 3 < x < WIDTH_MM - 13 and 2.5 < y < sheet.height_mm - 3
            if on_sheet and all(abs(x - other[0]) > 13 or abs(y - other[1]) > 3.8 for other in used):
                used.append(np.array([x, y]))
                sheet.line([anchor[0], x], [anchor[1], y], color=INK, linewidth=0.4)
                sheet.text(x, y, str(rank), ha="center", size=6.3, weight="bold", color="white", bbox=badge)
                height = f"{number(height_m, 1 if height_m < 30 else 0)} m"
                sheet.text(x + 1.3 + 0.8 * len(str(rank)), y, height, size=6.3, path_effects=_HALO)
                break


def ground_shadows(results: Results, site: SiteMap, instants: Sequence[Instant]) -> Picture:
    """Six instants, three to a row."""
    sheet = Sheet(112)
    for index, instant in enumerate(instants):
        left, top = index % 3 * 61 + 0.2, index // 3 * 56 + 5
        panel = Panel(sheet, (left, top, 57.6, 50), site.bounds)
        sheet.rectangle(panel.box, facecolor=PALE_SUN, edgecolor=RULE, zorder=0)
        shadows = on_ground(results.scene, results.grids, instant.sun, instant.time.month, panel.bounds)
        for opacity in {shadow.opacity for shadow in shadows}:
            alike = shapely.union_all([shadow.polygon for shadow in shadows if shadow.opacity == opacity])
            panel.fill([alike], facecolors=SHADOW, alpha=_SHADOW_ON_GROUND * opacity, linewidths=0)
        _draw_site(panel, results, site, edge=0.25, modules=BLUE)
        elevation = np.degrees(np.arcsin(instant.sun[2]))
        sheet.text(left, top - 2.3, instant.label, weight="bold")
        sun = f"sun {elevation:.0f}° up" if elevation > 0 else "sun down"
        sheet.text(left + 57.6, top - 2.3, sun, ha="right", color=MUTED)
    _north_and_scale(panel)
    return sheet.picture("Shadows on the ground at three hours of each solstice")


def _draw_site(panel: Panel, results: Results, site: SiteMap, edge: float, modules: str = NAVY) -> None:
    for is_tree, colour, outline in ((False, BUILDING, "-"), (True, TREE, ":")):
        things = sorted(site.things, key=lambda thing: thing.height_m)
        shapes = [thing.footprint for thing in things if (thing.obstacle.kind == "tree") == is_tree]
        panel.fill(shapes, facecolors=colour, edgecolors=INK, linewidths=edge, linestyles=outline)
    for grid in results.grids:
        corners, upright = panel.place(grid.corners), grid.array.tilt > 75
        roomy = not upright and grid.array.module_width * panel.mm_per_m > 1.5
        look = {"edgecolors": "white" if roomy else modules, "linewidths": 1.5 if upright else 0.25}
        panel.sheet.polygons(corners, facecolors=modules, **look)


def _north_and_scale(panel: Panel) -> None:
    sheet, (left, top, width, height) = panel.sheet, panel.box
    x, y = left + width - 4, top + 5
    sheet.polygons([[(x, y), (x + 1.3, y + 4.5), (x, y + 3.4), (x - 1.3, y + 4.5)]], facecolors=INK)
    sheet.text(x, y - 1.8, "N", ha="center", weight="bold", path_effects=_HALO)
    length_m = float(MaxNLocator(7, steps=[1, 2, 5, 10]).tick_values(0, width / panel.mm_per_m)[1])
    x, y = left + 3, top + height - 2.5
    sheet.line([x, x + length_m * panel.mm_per_m], [y, y], color=INK, marker="|", mew=0.8, markersize=4)
    sheet.text(x + 1, y - 2.2, f"{length_m:g} m", size=6.5, path_effects=_HALO)
