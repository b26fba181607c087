"""The report's tables, with their numbers as numbers."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from shadesurvey.energy.result import Period, Yield
from shadesurvey.frames import heading_and_lean
from shadesurvey.reports.content import Cell, Column, Table
from shadesurvey.reports.exports.horizons import viewpoint
from shadesurvey.reports.exports.write import array_folders
from shadesurvey.reports.site_map import SiteMap
from shadesurvey.reports.wording import MONTHS
from shadesurvey.results import Results

_LIGHT = {
    "beam_kwh_m2": Column("Beam", "kWh/m²", 1),
    "sky_kwh_m2": Column("Sky", "kWh/m²", 1),
    "ground_kwh_m2": Column("Ground", "kWh/m²", 1),
    "irradiation_kwh_m2": Column("H_A", "kWh/m²", 1),
}
_PAPER = {
    "rs": Column("R_s", "%", 1),
    "k_hs": Column("K_HS", "%", 1),
    "k_hs_mean_rs": Column("K_HS from R_s", "%", 1),
    "paper_energy_kwh": Column("E_P", "kWh", 0),
    "final_yield_h": Column("Final yield", "h", 1),
}
_TRADE = {
    "solar_access": Column("Solar access", "%", 1),
    "tof": Column("TOF", "%", 1),
    "tsrf": Column("TSRF", "%", 1),
    "energy_kwh": Column("Yield", "kWh", 0),
}
_DETAIL = {
    "shade_cost_kwh": Column("Cost of shade", "kWh", 0),
    "beam_loss": Column("Beam loss", "%", 1),
    "sky_loss": Column("Sky loss", "%", 1),
    "k_oth": Column("K_oth", "%", 1),
    "coverage": Column("Weather known", "%", 0),
}
_INTERVAL = Column("90% low", "%", 1), Column("90% high", "%", 1)
_NUMBER, _ARRAY = Column("#", "", 0), Column("Array")
_PLACE = Column("East", "m", 2), Column("North", "m", 2), Column("Up", "m", 2)
_SOURCES = {"photos": "photos", "matched": "matched corners", "stated": "stated"}


def arrays_table(results: Results) -> Table:
    columns = (
        _NUMBER, _ARRAY, Column("Modules", "", 0), Column("Rated", "kW", 2), Column("Tilt", "°", 0),
        Column("Faces", "°", 0), *_TRADE.values(), _DETAIL["shade_cost_kwh"], _DETAIL["beam_loss"],
        *(_INTERVAL if results.views else ()),
    )  # fmt: skip

    def figures(whole: Yield, index: int | None) -> tuple[Cell, ...]:
        interval = results.beam_loss_interval(index) if results.views else ()
        return *(getattr(whole.year, key) for key in (*_TRADE, "shade_cost_kwh", "beam_loss")), *interval

    rows: list[tuple[Cell, ...]] = [
        (
            i + 1,
            one.name,
            len(grid),
            one.rated_kw,
            grid.array.tilt,
            grid.array.azimuth % 360,
            *figures(one, i),
        )
        for i, (one, grid) in enumerate(zip(results.energy.arrays, results.grids, strict=True))
    ]
    if several := len(rows) > 1:
        system = results.energy.system
        rows.append(("", "System", len(results.modules), system.rated_kw, "", "", *figures(system, None)))
    return Table(columns, tuple(rows), several)


def months_table(whole: Yield, is_full_year: bool, detail: bool = False) -> Table:
    """A month with no weather is blank, and one with no light has no ratios."""
    columns = _LIGHT | _PAPER | _TRADE | (_DETAIL if detail else {})
    periods = {period.month: period for period in whole.months}

    def row(name: str, period: Period | None) -> tuple[Cell, ...]:
        if period is None:
            return name, *[None] * len(columns)
        dark = period.irradiation_kwh_m2 == 0
        cells = (
            None if dark and column.unit == "%" and key != "coverage" else getattr(period, key)
            for key, column in columns.items()
        )
        return name + ("*" if period.coverage < 1 and not detail else ""), *cells

    rows = [row(name, periods.get(month)) for month, name in enumerate(MONTHS, 1)]
    rows.append(row("Year" if is_full_year else "Total", whole.year))
    return Table((Column("Month"), *columns.values()), tuple(rows), has_total=True)


def losses_table(period: Period) -> Table:
    columns = Column("Step"), Column("Change", "%", 1), Column("Change", "kWh", 0), Column("Left", "kWh", 0)
    left = period.nominal_kwh - np.cumsum([loss.kwh for loss in period.losses])
    steps = [(loss.label, -loss.share, -loss.kwh, kwh) for loss, kwh in zip(period.losses, left, strict=True)]
    change = period.energy_kwh - period.nominal_kwh
    end = ("Yield", change / period.nominal_kwh if period.nominal_kwh else None, change, period.energy_kwh)
    return Table(columns, (("Rated power × irradiation", "", "", period.nominal_kwh), *steps, end), True)


def obstacles_table(results: Results, site: SiteMap) -> Table:
    columns = (
        Column("Mark"), Column("Obstacle"), Column("Known from"), Column("Height", "m", 1),
        Column("Distance", "m", 1), Column("Bearing", "°", 0), Column("Doubt", "± m", 1),
        Column("Lets through", "%", 0), Column("Cost", "kWh", 0), Column("Of the yield", "%", 1),
    )  # fmt: skip
    energy_kwh = results.energy.system.year.energy_kwh
    rows = [
        (
            thing.mark, thing.obstacle.name, _SOURCES[thing.obstacle.source], thing.height_m,
            thing.distance_m, thing.bearing_deg,
            None if thing.obstacle.source == "stated" else thing.obstacle.doubt_m,
            float(np.mean(thing.obstacle.transmittance)), thing.cost_kwh,
            thing.cost_kwh / energy_kwh if energy_kwh > 0 else None,
        )
        for thing in site.things
    ]  # fmt: skip
    return Table(columns, tuple(rows))


def photos_table(results: Results) -> Table:
    columns = (
        Column("Photo"), Column("File"), *_PLACE, Column("Heading", "°", 1), Column("Lean", "°", 1),
        Column("Doubt", "± °", 2), Column("Model agrees", "%", 1),
    )  # fmt: skip
    rows = [
        (
            f"P{i}",
            view.file,
            *view.position,
            *heading_and_lean(view.site_from_camera),
            view.rotation_doubt_deg,
            iou if len(results.views) > 1 else None,
        )
        for i, (view, iou) in enumerate(zip(results.views, results.agreement, strict=True), 1)
    ]
    return Table(columns, tuple(rows))


def viewpoints_table(results: Results) -> Table:
    folders = zip(results.grids, array_folders(results.survey), strict=True)
    rows = tuple((grid.array.name, f"exports/{folder}", *viewpoint(grid)) for grid, folder in folders)
    return Table((_ARRAY, Column("Folder"), *_PLACE), rows)


def modules_table(results: Results) -> Table:
    columns = {"array": _ARRAY, "row": Column("Row", "", 0), "column": Column("Column", "", 0)}
    columns |= {
        "beam_loss": _DETAIL["beam_loss"],
        "beam_loss_low": _INTERVAL[0],
        "beam_loss_high": _INTERVAL[1],
    }
    columns |= {"sky_loss": _DETAIL["sky_loss"]} | _TRADE
    access = tuple(Column(f"{month} solar access", "%", 1) for month in MONTHS)
    lit = {period.month for period in results.energy.system.months if period.irradiation_kwh_m2 > 0}
    monthly = np.where(np.isin(range(1, 13), list(lit)), results.energy.monthly_solar_access.T, None).tolist()
    rows = zip(results.modules[list(columns)].itertuples(index=False), monthly, strict=True)
    return Table((*columns.values(), *access), tuple((*year, *months) for year, months in rows))


def stacked(tables: Sequence[tuple[str, Table]]) -> Table:
    """Like tables as one, with the name of the array before each row."""
    first = tables[0][1]
    rows = tuple((name, *row) for name, table in tables for row in table.rows)
    return replace(first, columns=(_ARRAY, *first.columns), rows=rows, has_total=False)
