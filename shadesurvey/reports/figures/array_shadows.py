"""Shadows on each array, as seen from in front, with R_s."""

from collections.abc import Iterator, Sequence

import numpy as np
import shapely

from shadesurvey.reports.content import WIDTH_MM, Picture, percent
from shadesurvey.reports.figures.panel import Panel
from shadesurvey.reports.figures.sheet import Box, Sheet, array_label
from shadesurvey.reports.palette import INK, MUTED, NAVY, PALE_SUN, SHADOW, SUN
from shadesurvey.reports.sun_times import Instant
from shadesurvey.results import Results
from shadesurvey.shadows.project import on_array

_ARRAYS_A_SHEET = 5
_NAME_MM, _LABEL_MM, _GAP_MM = 5.0, 5.5, 3.0


def array_shadows(results: Results, instants: Sequence[Instant]) -> Iterator[Picture]:
    """Up to three arrays have two rows of panels each; more have one row each."""
    grids = results.grids
    across, a_sheet = (3, 1) if len(grids) <= 3 else (6, _ARRAYS_A_SHEET)
    width, rows = (WIDTH_MM + _GAP_MM) / across - _GAP_MM, len(instants) // across
    sizes = [grid.plane_corners.max(axis=(0, 1)) for grid in grids]
    heights = [float(np.clip(width * up / along, 4, 0.45 * width)) + _LABEL_MM for along, up in sizes]
    for first in range(0, len(grids), a_sheet):
        indices = range(first, min(first + a_sheet, len(grids)))
        sheet, top = Sheet(sum(_NAME_MM + rows * heights[index] for index in indices) + 1), 0.0
        for index in indices:
            sheet.text(
                0, top + 3, array_label(grids[index].array.name, index, 150), color=NAVY, weight="bold"
            )
            for place, instant in enumerate(instants):
                x, y = place % across * (width + _GAP_MM), top + _NAME_MM + place // across * heights[index]
                _panel(sheet, (x, y, width, heights[index]), results, index, instant)
            top += _NAME_MM + rows * heights[index]
        yield sheet.picture("Shadows on the modules at three hours of each solstice")


def _panel(sheet: Sheet, box: Box, results: Results, index: int, instant: Instant) -> None:
    grid, (left, top, width, height) = results.grids[index], box
    along, up = grid.plane_corners.max(axis=(0, 1))
    panel = Panel(sheet, (left + 0.2, top + 4, width - 0.4, height - _LABEL_MM), (0, 0, along, up))
    cast = on_array(results.scene, results.grids, index, instant.sun, instant.time.month)
    corners = panel.place(grid.plane_corners)
    sheet.polygons(corners, facecolors=np.where(cast.touched, SUN, PALE_SUN).tolist(), linewidths=0)
    for opacity in {shadow.opacity for shadow in cast.shadows}:
        alike = shapely.union_all([shadow.polygon for shadow in cast.shadows if shadow.opacity == opacity])
        panel.fill([alike], facecolors=SHADOW, alpha=0.85 * opacity, linewidths=0)
    edge = min(grid.array.module_width * panel.mm_per_m / 8, 0.4)
    sheet.polygons(corners, facecolors="none", edgecolors="#8a94a0", linewidths=edge)
    size, roomy = (7, True) if width > 40 else (5.2, False)
    behind = roomy and instant.sun[2] > 0 and instant.sun @ grid.normal <= 0
    sheet.text(left, top + 2, instant.label + (" (sun behind)" if behind else ""), size=size, color=MUTED)
    value = f"R_s {percent(cast.rs, 0)}" if instant.sun[2] > 0 else "sun down"
    sheet.text(
        left + width, top + 2, value, ha="right", size=size, color=INK, weight="bold" if roomy else "normal"
    )
