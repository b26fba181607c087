"""Photos of the sun from a fixed camera: when each was taken, and where the sun is in it."""

import csv
import io
from contextlib import suppress
from dataclasses import dataclass
from datetime import UTC, datetime
from pathlib import Path, PureWindowsPath

import numpy as np

from shadesurvey.errors import InputError
from shadesurvey.files import read_bytes
from shadesurvey.numeric import Bytes, Floats
from shadesurvey.photos.orientation.sun_disc import find_sun
from shadesurvey.photos.view import View
from shadesurvey.text import decode
from shadesurvey_calibration.circle import Circle
from shadesurvey_calibration.models import Fisheye
from shadesurvey_calibration.shape import corner_radius_px

_TIMES_LIMIT_MB = 1
_TIMES_CURE = "Give a CSV with the columns file and time, such as: 1.jpg,2025-05-30T10:44:00+02:00"


@dataclass(frozen=True)
class SunPhoto:
    path: Path
    time: datetime | None = None
    pixel: tuple[float, float] | None = None
    circle: Circle | None = None
    left_out: str = ""
    """Why the photo was not used; empty if it was."""


def sun_pixel(image: Bytes, circle: Circle | None) -> Floats | None:
    """The middle of the sun's glare. It is measured on the sphere, for which a rough lens is enough."""
    size = image.shape[1], image.shape[0]
    middle = (size[0] - 1) / 2, (size[1] - 1) / 2
    circle = circle or Circle(middle, corner_radius_px(size, middle))
    lens, seen = Fisheye.ideal("equidistant", size, circle.centre, circle.radius_px), circle.inside(size)
    disc = find_sun(View("", image, seen, seen, lens, lens, np.zeros(3), np.eye(3)))
    return None if disc is None else lens.pixels(disc.ray)


def read_times(path: Path) -> dict[str, datetime]:
    """Times by photo name, in lower case, from a CSV with the columns `file`, and `time` or `utc`."""
    text = decode(read_bytes(path, _TIMES_LIMIT_MB), path).lstrip()
    separator = max(",;\t", key=text.partition("\n")[0].count)
    try:
        header, *rows = [
            [cell.strip() for cell in row] for row in csv.reader(io.StringIO(text), delimiter=separator)
        ]
    except (csv.Error, ValueError):
        raise InputError(path, "This is not a table.", _TIMES_CURE) from None
    names = [name.casefold() for name in header]
    column = "utc" if "utc" in names else "time"
    if "file" not in names or column not in names:
        raise InputError(path, "The first line does not name the columns `file` and `time`.", _TIMES_CURE)
    times = {}
    for line, row in enumerate(rows, 2):
        if any(row):
            cells = dict(zip(names, row, strict=False))
            time = _time(cells.get(column, ""))
            if time is None:
                raise InputError(path, f"Line {line} has no date and time with the year first.", _TIMES_CURE)
            zoned = time.replace(tzinfo=UTC) if column == "utc" and time.tzinfo is None else time
            times[PureWindowsPath(cells.get("file", "")).name.casefold()] = zoned
    return times


def _time(text: str) -> datetime | None:
    """ISO 8601, or the same order as spreadsheets and EXIF spell it."""
    time = None
    with suppress(ValueError):
        time = datetime.fromisoformat(text)
    for spelling in (
        "%Y/%m/%d %H:%M:%S",
        "%Y/%m/%d %H:%M",
        "%Y:%m:%d %H:%M:%S",
        "%Y-%m-%d %H:%M:%S",
        "%Y-%m-%d %H:%M",
    ):
        with suppress(ValueError):
            time = time or datetime.strptime(text, spelling)
    return time if time and ":" in text and 1900 <= time.year <= 2200 else None
