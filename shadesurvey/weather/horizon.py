"""A far horizon from another program's file: PVGIS, PVsyst, PV*SOL or SunEye."""

import re
from pathlib import Path

import numpy as np

from shadesurvey.errors import InputError
from shadesurvey.files import locate
from shadesurvey.numeric import Floats
from shadesurvey.scene import Horizon
from shadesurvey.survey.site import Site
from shadesurvey.survey.weather import HorizonChoice, HorizonFormat
from shadesurvey.weather.cells import number
from shadesurvey.weather.formats.json_tables import as_table
from shadesurvey.weather.sheet import Sheet, read_sheet, tidy

_LIMIT_MB = 5
_LEAST_SPAN_DEG = 90
_Row = tuple[int, list[float]]
"""A line's index, and its numbers."""


def load_horizon(choice: HorizonChoice, site: Site, folder: Path) -> Horizon:
    path = locate(folder, choice.file)
    return Horizon.from_profile(path.name, *read_profile(path, site.latitude, choice.format))


def read_profile(path: Path, latitude: float, stated: HorizonFormat | None = None) -> tuple[Floats, Floats]:
    """True bearings and the skyline's heights, in degrees."""
    sheet = as_table(read_sheet(path, _LIMIT_MB))
    named = _named_columns(sheet)
    if named is not None:
        bearings, heights = named
    else:
        table = _bare_table(sheet)
        if table.shape[1] == 1:  # PVGIS takes them evenly spaced, clockwise from north
            bearings, heights = np.arange(len(table)) * 360 / len(table), table[:, 0]
        else:
            azimuths, heights = table.T
            bearings = _bearings(azimuths, stated or _format(sheet, azimuths, latitude), latitude)
    if np.abs(heights).max() > 90:
        cause = f"It has a height of {heights[np.abs(heights).argmax()]:g}°, and a skyline cannot pass 90°."
        raise InputError(path, cause, "Give the azimuth first and then the height, both in degrees.")
    # Two points at one azimuth are the edge of a wall, and must stay in their order.
    turning = (
        np.sign(np.median(np.sign(np.diff(bearings))[np.diff(bearings) != 0])) if np.ptp(bearings) else 1
    )
    return (bearings + turning * 1e-9 * np.arange(len(bearings))) % 360, heights


def _named_columns(sheet: Sheet) -> tuple[Floats, Floats] | None:
    """From a SunEye file, or one downloaded from PVGIS; None for any other."""
    for index, line in enumerate(sheet.lines[:200]):
        names = [name.casefold() for name in re.split(r"[\s,;\"]+", tidy(line)) if name]
        if "a" in names and "h_hor" in names:
            table = _table(sheet, _rows(sheet, index + 1), [names.index("a"), names.index("h_hor")])
            return table[:, 0] + 180, table[:, 1]
        if names[:2] == ["begin", "data"]:
            table = _table(sheet, _rows(sheet, index + 1), [0, 1, 2])
            if len(table) < 360 or np.abs(table[:, 0] - table[:, 1] - 180).max() > 0.5:
                cause = "A SunEye file has 361 rows of bearing, azimuth and heights, and this does not."
                raise InputError(sheet.file, cause, "Export ObstructionElevations.csv again.")
            return table[:, 0], table[:, 2]
    return None


def _bare_table(sheet: Sheet) -> Floats:
    """Heights alone, or pairs of azimuth and height."""
    rows = _rows(sheet, 0)
    if len(rows) >= 2 and 2 * sum(len(values) > 1 for _, values in rows) > len(rows):
        firsts = [values[0] for _, values in rows]
        if max(firsts) - min(firsts) >= _LEAST_SPAN_DEG:
            table = _table(sheet, rows, [0, 1], width=2)
            if np.abs(table[:, 0]).max() <= 360:
                return table
            raise InputError(sheet.file, "It has an azimuth past 360°.", "Give azimuths in degrees.")
    heights = _rows(sheet, 0, is_one_column=True)
    for index in range(heights[0][0], heights[-1][0]) if heights else ():
        if not np.isfinite(number(text := tidy(sheet.lines[index]).strip('",;'))) and text.strip():
            raise _unreadable(sheet, index)  # to pass over it would turn all that follow
    return _table(sheet, heights, [0], width=1)


def _rows(sheet: Sheet, first: int, is_one_column: bool = False) -> list[_Row]:
    """Lines that start with a number. Other lines, and those with more words than numbers, are comments."""
    rows = []
    for index, line in enumerate(sheet.lines[first:], first):
        text = tidy(line).replace("°", "").strip(",; \t")
        if '"' in text:
            fields = [cell.strip() for cell in sheet.cells(text) if cell.strip()]
            fields = fields[0].split() if len(fields) == 1 else fields
        elif is_one_column or re.search(r";|[^,\s]\s+[^,\s]", text):
            fields = re.split(r"[;\s]+", text)
        else:
            fields = [field.strip() for field in text.split(",")]
        values = [number(field) for field in fields]
        words = sum(any(map(str.isalpha, field)) and np.isnan(number(field)) for field in fields)
        if values and np.isfinite(values[0]) and words <= max(1, len(values) / 2):
            rows.append((index, values))
    return rows


def _table(sheet: Sheet, rows: list[_Row], columns: list[int], width: int | None = None) -> Floats:
    if len(rows) < (4 if width == 1 else 2):
        cause = "This is not a horizon file: it has too few lines of heights."
        raise InputError(sheet.file, cause, "Use a file from PVGIS, PVsyst, PV*SOL or SunEye.")
    for index, values in rows:
        fits = len(values) == width if width else len(values) > max(columns)
        if not fits or not np.isfinite([values[column] for column in columns]).all():
            raise _unreadable(sheet, index)
    return np.array([[values[column] for column in columns] for _, values in rows])


def _unreadable(sheet: Sheet, index: int) -> InputError:
    cause = f'Line {index + 1} is not a point of a horizon: "{sheet.lines[index][:40]}".'
    return InputError(sheet.file, cause, "Give an azimuth and a height on every line, or a height alone.")


def _format(sheet: Sheet, azimuths: Floats, latitude: float) -> HorizonFormat:
    """PVsyst and PV*SOL count alike north of the equator, and differently south of it."""
    words = " ".join(line for line in sheet.lines if re.search(r"[^\W\de]{3}", line)).casefold()
    if azimuths.min() >= 0 and azimuths.max() > 180:
        return "bearings"
    if "pvsyst" in words or "equator" in words:
        return "pvsyst"
    if azimuths.min() < 0 and (latitude >= 0 or (not words and sheet.file.casefold().endswith(".hor"))):
        return "pvsol"
    cause = "The file does not show where its azimuths count from, and programs differ."
    cure = 'Under [horizon], set `format` to "pvsyst", "pvsol", or "bearings" for clockwise from north.'
    raise InputError(sheet.file, cause, cure, ("horizon", "format"))


def _bearings(azimuths: Floats, form: HorizonFormat, latitude: float) -> Floats:
    if form == "bearings":
        return azimuths
    return -azimuths if form == "pvsyst" and latitude < 0 else azimuths + 180
