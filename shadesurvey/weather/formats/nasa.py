"""NASA POWER's hourly CSV."""

import re
from dataclasses import replace

from shadesurvey.errors import InputError
from shadesurvey.weather.cells import number
from shadesurvey.weather.formats.calendar_columns import find_calendar, read_calendar
from shadesurvey.weather.readings import Body, Description, Readings, fixed_zone, recognise_columns, station
from shadesurvey.weather.sheet import Sheet


def read(sheet: Sheet, description: Description) -> Readings | None:
    end = sheet.find(lambda row: "-end header-" in row)
    if end is None:
        return None
    header = sheet.find(find_calendar)
    if header is None:
        raise InputError(sheet.file, "This NASA POWER file has no hours.", "Download hourly data instead.")
    headings = sheet.head[header]
    calendar, places = find_calendar(headings) or {}, recognise_columns(headings)
    body = Body(sheet, header + 1, [*calendar.values(), *places.values()])
    labels, _ = read_calendar(body, calendar)
    columns, warnings = body.columns(labels, places, headings)
    for name, column in columns.items():
        unit = sheet.search(rf"(?m)^\W*{re.escape(column.heading)}\s.*\(([^()]+)\)\W*$", end)
        columns[name] = replace(column, units=[unit] if unit else [])
    latitude, longitude = (
        number(sheet.search(rf"{name}\s+(-?\d+(?:[.,]\d+)?)", end)) for name in ("Latitude", "Longitude")
    )
    place = station(sheet.file, "", latitude, longitude)
    clock = (sheet.search(r"\bin (UTC|LST)\b", end) or "").upper()
    # POWER's local solar time is that of the nearest multiple of 15° of longitude.
    zone = fixed_zone(sheet.file, round(longitude / 15) if clock == "LST" else 0) if clock else None
    return Readings("NASA POWER", labels, columns, "start", zone, place, warnings=warnings)
