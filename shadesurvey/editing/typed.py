"""From what a person types in a field to a survey's values, and back."""

import math
import re
import unicodedata
from collections.abc import Callable
from contextlib import suppress
from datetime import datetime
from typing import Any

Parser = Callable[[str], Any]
"""None means an empty field. What cannot be read comes back as text, for the survey's checks to explain."""

_NUMBER = re.compile(r"([-+]?(?:\d+[.,]?\d*|[.,]\d+)(?:e[-+]?\d+)?) *(?:m|°|w|deg)?", re.IGNORECASE)
_PART = r"(\d+(?:[.,]\d+)?)"
_ANGLE = re.compile(
    rf"([NSEW])? *(-)?{_PART}(?:[° ]+(?:{_PART}(?:['′’ ]+(?:{_PART}[\"'′”]*)?)?)?)? *([NSEW])?"
)


def text(typed: str) -> str | None:
    return typed.strip() or None


def number(typed: str) -> float | str | None:
    """A decimal comma, full-width digits and a trailing unit are all understood."""
    match = _NUMBER.fullmatch(_plain(typed))
    value = float(match[1].replace(",", ".")) if match else math.nan
    if not math.isfinite(value):
        return text(typed)
    return int(value) if value.is_integer() and abs(value) < 1e15 else value


def numbers(typed: str) -> Any:
    """One number, a list of them, or a word."""
    if not isinstance(one := number(typed), str):
        return one
    several = [number(part) for part in re.split(r"[,;]? +|;|,(?=\d*\.)", typed.strip())]
    return several if all(isinstance(part, int | float) for part in several) else one


def coordinate(typed: str) -> float | str | None:
    """Degrees as a number, or as on a map: 33°52'08" S."""
    if not isinstance(value := number(typed), str) and not typed.strip().upper().endswith("W"):
        return value
    if not (match := _ANGLE.fullmatch(_plain(typed).upper())):
        return text(typed)
    before, minus, *parts, after = match.groups("")
    degrees, minutes, seconds = (float(part.replace(",", ".") or 0) for part in parts)
    if minutes >= 60 or seconds >= 60:
        return text(typed)
    sign = -1 if minus or (before or after) in ("S", "W") else 1
    return round(sign * (degrees + minutes / 60 + seconds / 3600), 6)


def time(typed: str) -> datetime | str | None:
    with suppress(ValueError):
        if ":" in typed:
            return datetime.fromisoformat(_plain(typed).replace("/", "-"))
    return text(typed)


def shown(value: Any) -> str:
    if isinstance(value, list | tuple):
        return ", ".join(map(shown, value))
    if isinstance(value, datetime):
        return value.isoformat(" ")
    return f"{value:z.10g}" if isinstance(value, float) else "" if value is None else str(value)


def _plain(typed: str) -> str:
    return unicodedata.normalize("NFKC", typed).replace("−", "-").strip()
