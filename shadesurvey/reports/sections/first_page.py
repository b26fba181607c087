"""Page one: the client's answer."""

import math

from shadesurvey.reports.content import (
    Block,
    Text,
    Tile,
    Tiles,
    Warnings,
    counted,
    number,
    percent,
    shortened,
)
from shadesurvey.reports.figures.heat_map import heat_map
from shadesurvey.reports.figures.monthly import energy_chart
from shadesurvey.reports.site_map import SiteMap
from shadesurvey.results import Results

_ROOM_MM = {"A4": 180.0, "Letter": 162.0}
"""What the letterhead and the headline figures leave of the page."""
_LINE_MM, _LETTERS_A_LINE = 3.9, 118
_MOST_WARNING_LINES, _MOST_NOTE_LINES = 18, 4
_CHART_MM, _LEAST_MAP_MM = 54, 50


def first_page(results: Results, site: SiteMap) -> tuple[Block, ...]:
    blocks: list[Block] = [Text(_answer(results, site), "lead"), _tiles(results), Text(_how_sure(results))]
    room_mm, notes = _ROOM_MM[results.survey.report.paper], results.survey.report.notes.strip()
    if warnings := _warnings_that_fit(results.warnings):
        blocks.append(Warnings("Read this before relying on the figures", warnings))
        room_mm -= 11 + _LINE_MM * sum(map(_lines, warnings))
    ending: list[Block] = []
    if notes and fits_first_page(notes):
        ending = [Text("Notes", "heading"), Text(notes)]
        room_mm -= 11 + _LINE_MM * _lines(notes)
    if room_mm > _CHART_MM + _LEAST_MAP_MM + 10 and len(results.modules) <= 300 and len(results.grids) <= 8:
        ending = [Text("Month by month", "heading"), energy_chart(results.energy.system), *ending]
        room_mm -= _CHART_MM
    modules = heat_map(
        results.grids, results.modules["solar_access"].to_numpy(), max(room_mm - 10, _LEAST_MAP_MM)
    )
    return (*blocks, Text("Each module's solar access, seen from in front", "heading"), modules, *ending)


def fits_first_page(notes: str) -> bool:
    return _lines(notes) <= _MOST_NOTE_LINES


def span(results: Results) -> str:
    """What the sums are over, to follow a figure."""
    weather = results.weather
    if weather.is_clear_sky:
        return "in a year with no cloud"
    return "a year" if weather.is_full_year else "in the part of the year that has weather"


def shade_cost_range_kwh(results: Results) -> tuple[float, float]:
    """The cost of shade at each end of the beam loss's interval.

    A point more of beam loss is taken as a point less of solar access, costing what the present points do.
    """
    year = results.energy.system.year
    kwh_per_share = max(year.shade_cost_kwh / max(1 - year.solar_access, 0.01), year.unshaded_energy_kwh)
    low, high = (
        year.shade_cost_kwh + (end - year.beam_loss) * kwh_per_share for end in results.beam_loss_interval()
    )
    return max(low, min(year.shade_cost_kwh, 0)), min(high, year.unshaded_energy_kwh)


def _rounded(kwh: float) -> str:
    """To three figures, since no yield is known better."""
    return number(float(f"{kwh:.3g}"))


def _kwh(kwh: float) -> str:
    return f"{_rounded(kwh)}\u00a0kWh"


def _answer(results: Results, site: SiteMap) -> str:
    system, year, is_clear = results.energy.system, results.energy.system.year, results.weather.is_clear_sky
    size = f"{round(system.rated_kw, 2):,g}\u00a0kW"
    verb = "would make" if is_clear else "should make"
    words = [f"This {size} system {verb} about {_kwh(year.energy_kwh)} {span(results)}."]
    if year.shade_cost_kwh < 0.5:
        words.append("The shade in this survey costs it nothing.")
    else:
        words.append(f"Without shade it would make {_kwh(year.unshaded_energy_kwh)}.")
    if site.things and (worst := site.things[0]).cost_kwh >= max(0.05 * year.shade_cost_kwh, 1):
        name = shortened(worst.obstacle.name, 60)
        words.append(f"The costliest obstacle is “{name}”, at {_kwh(worst.cost_kwh)}.")
    if is_clear:
        words.append("No weather file was given, so every figure is for clear sky: real weather gives less.")
    return " ".join(words)


def _tiles(results: Results) -> Tiles:
    system, year, weather = results.energy.system, results.energy.system.year, results.weather
    lost = percent(year.shade_cost_kwh / year.unshaded_energy_kwh if year.unshaded_energy_kwh > 0 else 0)
    kind = (
        "Clear-sky yield" if weather.is_clear_sky else "Yield" if weather.is_full_year else "Part-year yield"
    )
    each_kw, modules = number(year.energy_kwh / system.rated_kw), counted(len(results.modules), "module")
    tiles = (
        Tile(kind, _rounded(year.energy_kwh), "kWh", f"{each_kw} kWh for each kW, from {modules}"),
        Tile("Cost of shade", _rounded(year.shade_cost_kwh), "kWh", f"{lost} of the yield with no shade"),
        Tile(
            "Solar access",
            number(100 * year.solar_access, 1),
            "%",
            "The share of the light that shade leaves",
        ),
        Tile("TSRF", number(100 * year.tsrf, 1), "%", "The same, against the best tilt and bearing here"),
    )
    return Tiles(tiles)


def _how_sure(results: Results) -> str:
    loss = percent(results.energy.system.year.beam_loss)
    (low, high), (least, most) = results.beam_loss_interval(), shade_cost_range_kwh(results)
    doubt = (
        f"We are 90% sure that the true figure is between {percent(low)} and {percent(high)}, which puts the "
        f"cost of shade at roughly {_rounded(least)} to {_kwh(most)}."
        if results.views
        else "No photos were used, so that is only as sure as the obstacles that were stated."
    )
    rest = "The weather of any one year, and the equipment chosen, will move the yield too."
    return f"How sure is this? Shade blocks {loss} of the direct sunlight. {doubt} {rest}"


def _warnings_that_fit(warnings: tuple[str, ...]) -> tuple[str, ...]:
    shown, lines = [], 0
    for warning in warnings:
        if (lines := lines + _lines(warning)) > _MOST_WARNING_LINES:
            left_out = counted(len(warnings) - len(shown), "more warning")
            return (*shown, f"See “Survey quality” for {left_out}.")
        shown.append(warning)
    return tuple(shown)


def _lines(text: str) -> int:
    widths = (sum(1 if ord(letter) < 0x2E80 else 2 for letter in line) for line in text.split("\n"))
    return sum(max(math.ceil(width / _LETTERS_A_LINE), 1) for width in widths)
