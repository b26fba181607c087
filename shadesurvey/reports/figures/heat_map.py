"""Every module, coloured by its solar access."""

from collections.abc import Sequence

import numpy as np

from shadesurvey.layout import Grid
from shadesurvey.numeric import Floats
from shadesurvey.reports.content import WIDTH_MM, Picture, percent
from shadesurvey.reports.figures.sheet import LIGHT, Sheet, array_label
from shadesurvey.reports.palette import INK, MUTED

_LARGEST_MODULE_MM = 28
_TITLE_MM, _GAP_MM, _SCALE_MM = 4.5, 4.0, 10.0


def heat_map(grids: Sequence[Grid], solar_access: Floats, most_height_mm: float) -> Picture:
    """The arrays as seen from in front, all to one scale, as large as will fit."""
    sizes = np.array([grid.plane_corners.max(axis=(0, 1)) for grid in grids])
    longest_side = max(max(grid.array.module_width, grid.array.module_height) for grid in grids)
    scale, places, slots, height = _fit(sizes, _LARGEST_MODULE_MM / longest_side, most_height_mm - _SCALE_MM)
    sheet = Sheet(height + _SCALE_MM)
    places[:, 0] += (WIDTH_MM - (places[:, 0] + slots).max()) / 2
    lowest = min(np.floor(solar_access.min() * 5) / 5, 0.8)
    each_array = np.split(solar_access, np.cumsum([len(grid) for grid in grids])[:-1])
    for index, (grid, access, (left, top)) in enumerate(zip(grids, each_array, places, strict=True)):
        sheet.text(left, top + _TITLE_MM / 2, array_label(grid.array.name, index, slots[index]), color=MUTED)
        corners = grid.plane_corners * (scale, -scale) + (left, top + _TITLE_MM + sizes[index, 1] * scale)
        level = (access - lowest) / (1 - lowest)
        width, tall = grid.array.module_width * scale, grid.array.module_height * scale
        edge = min(width, tall, 8) / 10
        sheet.polygons(corners, facecolors=LIGHT(level), edgecolors="white", linewidths=edge)
        if width >= 4 and tall >= 2.8:
            size = min(1.15 * width, 1.7 * tall, 9)
            for (x, y), value, light in zip(corners.mean(axis=1), access, level > 0.62, strict=True):
                sheet.text(
                    x, y, f"{100 * value:.0f}", ha="center", size=size, color=INK if light else "white"
                )
    labels = [percent(share, 0) for share in np.linspace(lowest, 1, 5)]
    sheet.colour_scale(WIDTH_MM / 2 - 30, height + 4.5, "Solar access", LIGHT, labels)
    span = f"{percent(solar_access.min(), 0)} to {percent(solar_access.max(), 0)}"
    return sheet.picture(f"Heat map of the modules' solar access, which runs from {span}")


def _fit(sizes_m: Floats, scale: float, most_height_mm: float) -> tuple[float, Floats, Floats, float]:
    """The largest scale that fits, with each array's top left corner and width, and the height of all."""
    least_width = min(18.0, WIDTH_MM / np.ceil(len(sizes_m) / 4) - _GAP_MM - 0.1)
    scale = min(scale, WIDTH_MM / sizes_m[:, 0].max())
    for _ in range(120):
        slots = np.maximum(sizes_m[:, 0] * scale, max(least_width, 4))
        places, height = _shelves(slots, sizes_m[:, 1] * scale + _TITLE_MM)
        if height <= most_height_mm:
            break
        scale *= 0.96
    return scale, places, slots, height


def _shelves(widths: Floats, heights: Floats) -> tuple[Floats, float]:
    """Set boxes like words in lines."""
    places, left, top, bottom = [], 0.0, 0.0, 0.0
    for width, height in zip(widths, heights, strict=True):
        if left and left + width > WIDTH_MM:
            left, top = 0.0, bottom + 1
        places.append((left, top))
        left, bottom = left + width + _GAP_MM, max(bottom, top + height)
    return np.array(places), bottom
