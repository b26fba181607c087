"""Charts of the twelve months."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import FuncFormatter, MaxNLocator

from shadesurvey.energy.result import Energy, Yield
from shadesurvey.numeric import Floats
from shadesurvey.reports.content import MONTHS, WIDTH_MM, Picture
from shadesurvey.reports.figures.sheet import Box, Sheet, array_label
from shadesurvey.reports.palette import BLUE, INK, MUTED, NAVY, RUST, SUN

_X = np.arange(12)
_SYSTEM_LINE: dict[str, Any] = {"color": NAVY, "marker": "o", "linewidth": 1.5, "zorder": 3}
_ARRAY_LINES: list[dict[str, Any]] = [
    {"color": RUST, "marker": "^", "linestyle": "--", "linewidth": 0.9},
    {"color": BLUE, "marker": "s", "linestyle": ":", "linewidth": 0.9},
    {"color": SUN, "marker": "D", "linestyle": "-.", "linewidth": 0.9},
    {"color": INK, "marker": "x", "linewidth": 0.5},
]
_ONE_OF_MANY: dict[str, Any] = {"color": "#9aa5b1", "linewidth": 0.5}


def by_month(whole: Yield, key: str) -> Floats:
    """NaN in a month that has no weather, or no light."""
    lit = {period.month: getattr(period, key) for period in whole.months if period.irradiation_kwh_m2 > 0}
    return np.array([lit.get(month, np.nan) for month in range(1, 13)])


def energy_chart(system: Yield) -> Picture:
    sheet = Sheet(44)
    chart = _chart(sheet, (0, 0, WIDTH_MM, 44), "kWh", MONTHS)
    lost = {"facecolor": SUN, "edgecolor": "white", "linewidth": 0}
    parts = [("Yield", "energy_kwh", {"facecolor": NAVY}), ("Lost to shade", "shade_cost_kwh", lost)]
    _stack(chart, system, parts)
    sheet.key(WIDTH_MM - 46, 2.5, [(label, look) for label, _, look in parts])
    return sheet.picture("Bar chart of each month's yield, and of what shade takes from it")


def paper_charts(energy: Energy) -> Picture:
    """R_s, K_HS, irradiation and final yield for each array and the system."""
    lines = _lines(energy)
    sheet, initials = Sheet(107), [month[0] for month in MONTHS]
    sheet.key(0, 2, list({label: look for _, label, look in lines}.items()))
    charts = [
        ("rs", "R_s: mean share of modules touched by shadow, %", 100),
        ("k_hs", "K_HS: share of the light left by shadows, %", 100),
        ("irradiation_kwh_m2", "H_A: unshaded irradiation, kWh/m²", 1),
        ("final_yield_h", "Final yield, hours at rated power", 1),
    ]
    for index, (key, title, scale) in enumerate(charts):
        chart = _chart(sheet, (index % 2 * 94, 7 + index // 2 * 51, 86, 48), title, initials)
        for whole, _, look in lines:
            chart.plot(_X, scale * by_month(whole, key), clip_on=False, **look)
        top = 100 if scale == 100 else max(chart.get_ylim()[1], 1)
        chart.set_ylim(float(np.clip(chart.get_ylim()[0] // 10 * 10, 0, 80)) if key == "k_hs" else 0, top)
    return sheet.picture("Charts by month of R_s, K_HS, irradiation and final yield")


def light_chart(system: Yield) -> Picture:
    sheet = Sheet(48)
    chart = _chart(sheet, (0, 2, WIDTH_MM, 46), "Parts of the system's unshaded irradiation, kWh/m²", MONTHS)
    parts = [
        ("Beam", "beam_kwh_m2", {"facecolor": SUN}),
        ("Sky", "sky_kwh_m2", {"facecolor": BLUE}),
        ("Ground", "ground_kwh_m2", {"facecolor": INK}),
    ]
    _stack(chart, system, parts)
    sheet.key(WIDTH_MM - 47, 4.5, [(label, look) for label, _, look in parts])
    return sheet.picture("Bar chart of each month's beam, sky and ground irradiation")


def _lines(energy: Energy) -> list[tuple[Yield, str, dict[str, Any]]]:
    system, arrays = (energy.system, "System", _SYSTEM_LINE), energy.arrays
    if len(arrays) == 1:
        return [system]
    if len(arrays) > len(_ARRAY_LINES):
        return [system] + [(one, "Each array", _ONE_OF_MANY) for one in arrays]
    return [system] + [(one, array_label(one.name, i, 30), _ARRAY_LINES[i]) for i, one in enumerate(arrays)]


def _chart(sheet: Sheet, box: Box, title: str, months: Sequence[str]) -> Axes:
    left, top, width, height = box
    sheet.text(left, top + 2.5, title, color=MUTED)
    chart = sheet.chart((left + 10, top + 7, width - 10, height - 11.5))
    chart.set_xticks(_X, months)
    chart.set_xlim(-0.6, 11.6)
    chart.yaxis.set_major_locator(MaxNLocator(5, steps=[1, 2, 5, 10]))
    chart.yaxis.set_major_formatter(FuncFormatter(lambda value, _: f"{value:,g}"))
    return chart


def _stack(chart: Axes, whole: Yield, parts: Sequence[tuple[str, str, dict[str, Any]]]) -> None:
    bottom = np.zeros(12)
    for _, key, look in parts:
        values = np.nan_to_num(by_month(whole, key)).clip(0)
        chart.bar(_X, values, 0.62, bottom, **look)
        bottom += values
    chart.set_ylim(0, max(bottom.max() * 1.05, 1))
    for month in set(range(1, 13)) - {period.month for period in whole.months}:
        chart.text(month - 1, 0, "no\nweather\n", ha="center", va="bottom", size=5.5, color=MUTED)
