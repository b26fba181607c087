"""The JSON that PVGIS and Open-Meteo serve, laid out as their CSV, so that one reader takes both."""

import json
from collections.abc import Iterable
from typing import Any

from shadesurvey.errors import InputError
from shadesurvey.weather.sheet import Sheet, sheet_of_rows

Rows = list[Iterable[object]]


def as_table(sheet: Sheet) -> Sheet:
    """A sheet that is not JSON comes back as it is."""
    if not next((line for line in sheet.lines if line.strip()), "").lstrip().startswith("{"):
        return sheet
    try:
        document = json.loads("\n".join(sheet.lines))
    except (ValueError, RecursionError):
        raise InputError(sheet.file, "This JSON is damaged or cut short.", "Download it again.") from None
    try:
        return sheet_of_rows(sheet.file, _pvgis(document) if "outputs" in document else _open_meteo(document))
    except (LookupError, TypeError, AttributeError, ValueError):
        cause = "This JSON does not hold a table as PVGIS or Open-Meteo write them."
        raise InputError(sheet.file, cause, "Download it again, as CSV if that is offered.") from None


def _pvgis(document: dict[str, Any]) -> Rows:
    inputs, outputs = document["inputs"], document["outputs"]
    records = outputs.get("tmy_hourly") or outputs.get("hourly") or outputs["horizon_profile"]
    names = list(dict.fromkeys(name for record in records for name in record))
    return [
        ["Latitude (decimal degrees):", inputs["location"]["latitude"]],
        ["Longitude (decimal degrees):", inputs["location"]["longitude"]],
        ["Irradiance Time Offset (h):", inputs["location"].get("irradiance_time_offset")],
        ["Slope:", inputs.get("mounting_system", {}).get("fixed", {}).get("slope", {}).get("value")],
        names,
        *([record.get(name) for name in names] for record in records),
    ]


def _open_meteo(document: dict[str, Any]) -> Rows:
    about = ("latitude", "longitude", "utc_offset_seconds")
    block = "hourly" if "hourly" in document else "minutely_15"
    series, units = document[block], document[f"{block}_units"]
    return [
        about,
        [document[name] for name in about],
        [name if name == "time" else f"{name} ({units[name]})" for name in series],
        *zip(*series.values(), strict=True),
    ]
