"""What a photo's EXIF and XMP tags tell: time, place, heading and pose. A damaged tag counts as absent."""

import math
import re
from collections.abc import Mapping
from dataclasses import dataclass
from datetime import datetime, timedelta, timezone
from pathlib import Path
from typing import Any

from PIL import Image
from PIL.ExifTags import GPS, IFD, Base

from shadesurvey.photos.image import open_photo, stored_size

_Tags = Mapping[int, Any]


@dataclass(frozen=True)
class Metadata:
    size: tuple[int, int]
    time: datetime | None = None
    """With no offset, it is the camera's clock time, in an unknown zone."""
    latitude: float | None = None
    longitude: float | None = None
    altitude_m: float | None = None
    heading_deg: float | None = None
    magnetic: bool = False
    """`heading_deg` is from magnetic north."""
    pitch_deg: float = 0.0
    roll_deg: float = 0.0
    equirectangular: bool = False
    """The tags say that this is a 360° photo."""
    camera: str = ""


def read_metadata(path: Path) -> Metadata:
    with open_photo(path) as photo:
        size = stored_size(photo)
        main, exif, gps = _exif(photo)
        xmp = photo.info.get("xmp") or b""
    xmp = xmp.decode(errors="replace") if isinstance(xmp, bytes) else str(xmp)
    latitude, longitude = _place(gps)
    compass = _number(gps.get(GPS.GPSImgDirection), 360)
    heading = _number(_panorama_tag(xmp, "PoseHeadingDegrees"), 360)
    if heading is None or (heading == 0 and compass is not None):  # stitchers write 0 for "unknown"
        heading = compass
    return Metadata(
        size,
        _time(main, exif, gps),
        latitude,
        longitude,
        altitude_m=_altitude_m(gps),
        heading_deg=None if heading is None else heading % 360,
        magnetic=_text(gps.get(GPS.GPSImgDirectionRef)).upper() == "M" and _same_bearing(heading, compass),
        pitch_deg=_number(_panorama_tag(xmp, "PosePitchDegrees"), 90) or 0.0,
        roll_deg=_number(_panorama_tag(xmp, "PoseRollDegrees"), 360) or 0.0,
        equirectangular=_panorama_tag(xmp, "ProjectionType") == "equirectangular",
        camera=_text(main.get(Base.Model)),
    )


def _exif(photo: Image.Image) -> tuple[_Tags, _Tags, _Tags]:
    tables: list[_Tags] = []
    for table in (None, IFD.Exif, IFD.GPSInfo):
        try:
            tables.append(dict(photo.getexif().get_ifd(table) if table else photo.getexif()))
        except Exception:  # Pillow raises errors of many kinds for damaged tags
            tables.append({})
    return tables[0], tables[1], tables[2]


def _panorama_tag(xmp: str, name: str) -> str | None:
    """A GPano property, written either as an element or as an attribute."""
    found = re.search(rf"""GPano:{name}\s{{0,9}}(?:>|=\s{{0,9}}["'])([^<"']{{1,60}})""", xmp)
    return found[1].strip() if found else None


def _text(value: Any) -> str:
    text = value.decode(errors="replace") if isinstance(value, bytes) else value
    return "".join(filter(str.isprintable, text)).strip() if isinstance(text, str) else ""


def _number(value: Any, limit: float) -> float | None:
    try:
        number = float(value)
    except (TypeError, ValueError, ZeroDivisionError):
        return None
    return number if math.isfinite(number) and abs(number) <= limit else None


def _sexagesimal(value: Any, limit: float) -> float | None:
    """Degrees or hours, from those with minutes and seconds."""
    parts = [_number(part, 3600) for part in (value if isinstance(value, tuple) else (value,))]
    if not parts or None in parts:
        return None
    return _number(sum((part or 0) / 60**place for place, part in enumerate(parts[:3])), limit)


def _same_bearing(first: float | None, second: float | None) -> bool:
    return first is not None and second is not None and abs((first - second + 180) % 360 - 180) < 0.5


def _place(gps: _Tags) -> tuple[float, float] | tuple[None, None]:
    latitude, longitude = (
        _sexagesimal(gps.get(GPS.GPSLatitude), 90),
        _sexagesimal(gps.get(GPS.GPSLongitude), 180),
    )
    no_fix = _text(gps.get(GPS.GPSStatus)) == "V" or latitude == longitude == 0
    if latitude is None or longitude is None or no_fix:
        return None, None
    south = _text(gps.get(GPS.GPSLatitudeRef)).upper().startswith("S")
    west = _text(gps.get(GPS.GPSLongitudeRef)).upper().startswith("W")
    return -abs(latitude) if south else latitude, -abs(longitude) if west else longitude


def _altitude_m(gps: _Tags) -> float | None:
    altitude = _number(gps.get(GPS.GPSAltitude), 9000)
    return -altitude if altitude and gps.get(GPS.GPSAltitudeRef) in (1, b"\x01") else altitude


def _stamp(value: Any) -> datetime | None:
    found = re.match(r"(\d{4})\D(\d\d?)\D(\d\d?)(?:\D(\d\d?)\D(\d\d?)(?:\D(\d\d?))?)?", _text(value))
    if not found:
        return None
    year, month, day, hour, minute, second = (int(part or 0) for part in found.groups())
    try:
        return datetime(year, month, day, hour, minute, second) if 1900 <= year <= 2200 else None
    except ValueError:
        return None


def _time(main: _Tags, exif: _Tags, gps: _Tags) -> datetime | None:
    """When the shutter opened. The plain DateTime tag comes last, since editors rewrite it."""
    for stamp, offset in (
        (exif.get(Base.DateTimeOriginal), Base.OffsetTimeOriginal),
        (exif.get(Base.DateTimeDigitized), Base.OffsetTimeDigitized),
        (main.get(Base.DateTime), Base.OffsetTime),
    ):
        if clock := _stamp(stamp):
            return clock.replace(tzinfo=_stated_zone(exif.get(offset)) or _zone_from_gps(clock, gps))
    return None


def _stated_zone(value: Any) -> timezone | None:
    found = re.fullmatch(r"([+-])(0\d|1[0-4]):?([0-5]\d)", _text(value))
    if not found:
        return None
    return timezone(int(f"{found[1]}1") * timedelta(hours=int(found[2]), minutes=int(found[3])))


def _zone_from_gps(clock: datetime, gps: _Tags) -> timezone | None:
    """The zone that the camera's clock was set to, where it differs from GPS time by whole half hours.

    No difference tells nothing: some cameras, such as the Ricoh Theta S, write local time as GPS time.
    """
    day, hours = _stamp(gps.get(GPS.GPSDateStamp)), _sexagesimal(gps.get(GPS.GPSTimeStamp), 24)
    if day is None or hours is None:
        return None
    ahead_minutes = (clock - day).total_seconds() / 60 - hours * 60
    offset_minutes = 30 * round(ahead_minutes / 30)
    if 60 <= abs(offset_minutes) <= 14 * 60 and abs(ahead_minutes - offset_minutes) <= 2:
        return timezone(timedelta(minutes=offset_minutes))
    return None
