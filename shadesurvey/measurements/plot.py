"""A sensor beside the survey: every interval, the mean day, and the day on which shade matters most."""

from datetime import tzinfo
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes

from shadesurvey.measurements.plane import Comparison
from shadesurvey.reports.content import shortened
from shadesurvey.reports.figures.sheet import Sheet, house_style
from shadesurvey.reports.palette import BLUE, INK, MUTED, RUST

_LINES: dict[str, tuple[str, dict[str, Any]]] = {
    "measured": ("Measured", {"color": INK}),
    "modelled": ("Survey", {"color": RUST}),
    "unshaded": ("Survey without shade", {"color": BLUE, "linestyle": "--", "linewidth": 0.8}),
}


def plot(comparison: Comparison, title: str, zone: tzinfo) -> bytes:
    """As a PNG."""
    step_min, fit = comparison.step_min, comparison.of("modelled")
    table = comparison.table.set_axis(comparison.table.index + pd.Timedelta(seconds=30 * step_min))
    offset = min(time.utcoffset() for time in table.index[:: 1 + len(table) // 50].tz_convert(zone))
    clock = table.index.tz_localize(None) + offset
    hours = ((clock - clock.normalize()) / pd.Timedelta(hours=1)).to_numpy()
    day = (table["unshaded"] - table["modelled"]).clip(lower=0).add(1e-3 * table["measured"])
    chosen = day.groupby(clock.normalize()).sum().idxmax()
    on_day, hour_label = clock.normalize() == chosen, f"Hour, UTC{offset / pd.Timedelta(hours=1):+g}"
    with house_style():
        sheet = Sheet(142)
        sheet.text(4, 5, shortened(title, 90), size=9, weight="bold")
        sheet.text(4, 10, f"Survey less measured: bias {fit.bias:+.1f} W/m², RMSE {fit.rmse:.1f} W/m²")
        sheet.key(88, 10, list(_LINES.values()))
        _scatter(sheet.chart((16, 20, 52, 52)), table)
        _by_hour(sheet.chart((86, 20, 84, 52)), table.groupby(hours).mean(), step_min, "Mean day", hour_label)
        one_day = table[on_day].set_axis(hours[on_day])
        _by_hour(sheet.chart((16, 90, 154, 41)), one_day, step_min, f"{chosen:%Y-%m-%d}", hour_label)
        return sheet.picture(title).content


def _scatter(axes: Axes, table: pd.DataFrame) -> None:
    top = 1.05 * max(table["measured"].max(), table["modelled"].max(), 1)
    opacity = float(np.clip(12 / np.sqrt(len(table)), 0.03, 0.8))
    axes.plot(table["measured"], table["modelled"], ".", color=RUST, alpha=opacity, markeredgewidth=0)
    axes.plot([0, top], [0, top], color=MUTED, linewidth=0.6)
    axes.set(xlim=(0, top), ylim=(0, top), xlabel="Measured, W/m²", ylabel="Survey, W/m²")
    axes.set_title("Every interval", loc="left", size=7.5)
    axes.grid(axis="x")


def _by_hour(axes: Axes, table: pd.DataFrame, step_min: int, title: str, hour_label: str) -> None:
    """Lines break where intervals are missing."""
    hours = table.index.to_numpy()
    breaks = np.flatnonzero(np.diff(hours) > 1.5 * step_min / 60) + 1
    for name, (_, look) in reversed(_LINES.items()):
        axes.plot(np.insert(hours, breaks, np.nan), np.insert(table[name].to_numpy(), breaks, np.nan), **look)
    axes.set(ylim=(0, None), xlabel=hour_label, ylabel="W/m²")
    axes.locator_params("x", integer=True)
    axes.set_title(title, loc="left", size=7.5)
