"""Readings put on an even grid of true instants, in our units."""

from dataclasses import dataclass
from datetime import datetime, timedelta, timezone, tzinfo
from pathlib import Path

import numpy as np
import pandas as pd

from shadesurvey.errors import InputError
from shadesurvey.numeric import Floats, Ints
from shadesurvey.survey.weather import Label
from shadesurvey.weather.quantities import QUANTITIES, Unit
from shadesurvey.weather.readings import Column, Description, Readings, Station
from shadesurvey.weather.years import months_are_from_different_years, on_calendar

MAX_YEARS = 30
_NO_VALUE_CODES = (-99, -999, -999.9, -7999, -9900, -9999, -99999, 6999, 7999, 9999, 99999)
_LABEL_WORDS = {
    "start": "the interval that starts at",
    "end": "the interval that ends at",
    "instant": "the instant of",
}
_STEPS_BEFORE_LABEL = {"start": 0, "instant": 0.5, "end": 1}


@dataclass(frozen=True, eq=False)
class Record:
    file: str
    source: str
    values: pd.DataFrame
    """A row for every interval, by its start in UTC, and a column for each quantity; NaN for no value."""
    step_min: int
    clock_offset_h: float
    station: Station | None
    is_typical: bool
    facts: tuple[tuple[str, str], ...]
    warnings: tuple[str, ...]

    @property
    def middles(self) -> pd.DatetimeIndex:
        return self.values.index + pd.Timedelta(seconds=30 * self.step_min)

    @property
    def clock(self) -> pd.DatetimeIndex:
        """The middles as the file's standard clock shows them."""
        return self.middles.tz_localize(None) + pd.Timedelta(hours=self.clock_offset_h)


def make_record(
    file: str, readings: Readings, description: Description, site_zone: tzinfo, year: int | None
) -> Record:
    """A typical year is laid on `year`."""
    label = description.label or readings.label
    labels = readings.labels
    is_patchwork = months_are_from_different_years(labels, label != "start")
    is_typical = readings.is_typical or (is_patchwork and not description.instruments)
    if is_typical:
        labels = on_calendar(labels, label == "end", year)
    clock = pd.DatetimeIndex(labels)
    zone = description.clock or readings.zone or _assumed_zone(clock, site_zone)
    instants = clock.tz_localize(zone, ambiguous=~clock.duplicated(), nonexistent="NaT")
    timed = ~instants.isna()
    seconds = instants[timed].as_unit("s").asi8
    step_s = _step_s(file, seconds)
    step_min = max(1, round(step_s / 60))
    columns = {name: column for name, column in readings.columns.items() if _has_values(column)}
    units = {name: _unit(file, name, column, description) for name, column in columns.items()}
    table = pd.DataFrame({name: _converted(columns[name], units[name], step_s) for name in columns})
    table = table.reindex(range(len(labels)))[timed]
    warnings = [*readings.warnings, *_check_repeats(file, seconds, table)]
    if label is None and step_min > 15:
        warnings.append(
            "It does not say whether a time starts or ends its interval, so the end was assumed. "
            'State `label = "start"`, "end" or "instant" under [weather], or --label.'
        )
    taken_as: Label = label or ("end" if step_min > 1 else "instant")
    starts_s = seconds + readings.late_min * 60 - _STEPS_BEFORE_LABEL[taken_as] * step_s
    late = f", plus {readings.late_min:.0f} min" if readings.late_min else ""
    facts = (
        ("Step", f"{step_min} min"),
        ("A value is for", f"{_LABEL_WORDS[taken_as]} its time{late}" + ("" if label else " (assumed)")),
        ("Clock", str(zone) + ("" if description.clock or readings.zone else " (assumed from the site)")),
        (
            "Columns",
            "; ".join(f'{name}: "{columns[name].heading}" in {units[name].name}' for name in columns),
        ),
    )
    return Record(
        file,
        f"{Path(file).name} ({readings.format})",
        _on_grid(starts_s, table, step_min),
        step_min,
        _standard_offset(zone, instants[timed][0].year) / timedelta(hours=1),
        readings.station,
        is_typical,
        facts,
        tuple(f"{Path(file).name}: {warning}" for warning in warnings),
    )


def _standard_offset(zone: tzinfo, year: int) -> timedelta:
    return min(zone.utcoffset(datetime(year, month, 1)) or timedelta() for month in (1, 7))


def _assumed_zone(clock: pd.DatetimeIndex, site_zone: tzinfo) -> tzinfo:
    """The site's clock; or its standard time, if the file runs through the hour that summer time skips."""
    clock = clock.dropna()
    skipped = clock.tz_localize(site_zone, ambiguous=np.ones(len(clock), bool), nonexistent="NaT").isna()
    return timezone(_standard_offset(site_zone, clock[0].year)) if skipped.any() else site_zone


def _step_s(file: str, seconds: Ints) -> float:
    distinct = np.unique(seconds)
    if len(distinct) < 2:
        raise InputError(file, "There are fewer than two rows with a date and time.", "Export it again.")
    if distinct[-1] - distinct[0] > MAX_YEARS * 366 * 86400:
        first, last = distinct[[0, -1]].astype("datetime64[s]").astype("datetime64[D]")
        cause = f"It runs from {first} to {last}, and the limit is {MAX_YEARS} years."
        raise InputError(file, cause, "Correct any stray date, or use a shorter period.")
    step_s = float(np.quantile(np.diff(distinct), 0.5, method="lower"))
    if step_s > 3630:
        cause = f"Its rows are {step_s / 3600:.3g} hours apart, and shade needs the light at least hourly."
        raise InputError(file, cause, "Use a file with a step from one minute to one hour.")
    return step_s if step_s < 45 else round(step_s / 60) * 60


def _has_values(column: Column) -> bool:
    return bool((np.isfinite(column.values) & ~np.isin(column.values, _NO_VALUE_CODES)).any())


def _unit(file: str, name: str, column: Column, description: Description) -> Unit:
    quantity = QUANTITIES[name]
    stated = description.units.get(name)
    texts = [stated] if stated else column.units
    unit = next(filter(None, map(quantity.unit, texts)), None)
    unknown = [text for text in texts if stated or "/" in text or text.casefold() in ("lux", "lx", "mv")]
    if unit is None and unknown:
        known = ", ".join(unit.name for unit in quantity.units)
        cure = f"Set `units.{name}` under [weather], or --unit {name}=UNIT, to one of {known}."
        raise InputError(file, f'"{unknown[0]}" is not a known unit for "{column.heading}".', cure)
    return unit or quantity.units[0]


def _converted(column: Column, unit: Unit, step_s: float) -> Floats:
    return unit.convert(np.where(np.isin(column.values, _NO_VALUE_CODES), np.nan, column.values), step_s / 60)


def _check_repeats(file: str, seconds: Ints, table: pd.DataFrame) -> list[str]:
    distinct = ~table.assign(time=seconds).duplicated().to_numpy()
    clashes = seconds[distinct][pd.Index(seconds[distinct]).duplicated()]
    if len(clashes) == 0:
        return []
    when = f"{pd.Timestamp(clashes[0], unit='s'):%Y-%m-%d %H:%M} UTC"
    cause = f"{len(clashes):,} of its times, the first {when}, come twice with different values."
    if len(clashes) > max(2, 0.05 * len(seconds)):
        raise InputError(file, cause, "Keep one place in a file, and write times in full, in 24 hours.")
    return [f"{cause} Their means were used."]


def _on_grid(starts_s: Floats, table: pd.DataFrame, step_min: int) -> pd.DataFrame:
    """Rows a few seconds off the grid join the nearest interval, and rows in one interval are averaged."""
    minutes = np.floor(starts_s / 60 + 0.5).astype(np.int64)
    phase = int(np.bincount(minutes % step_min).argmax())
    slots = (minutes - phase + step_min // 2) // step_min
    grid = np.arange(slots.min(), slots.max() + 1)
    values = table.groupby(slots).mean().reindex(grid)
    return values.set_axis(pd.to_datetime((grid * step_min + phase) * 60, unit="s", utc=True))
