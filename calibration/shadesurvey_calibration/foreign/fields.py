"""Names and their numbers, which is all that YAML, XML, JSON and Python have in common."""

import re

import numpy as np
from numpy.typing import ArrayLike

from shadesurvey_calibration.arrays import Size
from shadesurvey_calibration.errors import LensError

Fields = list[tuple[str, list[float]]]

NUMBER = re.compile(r"(?<![\w.])[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d+)?")
_NOISE = re.compile(r"#.*|!!opencv-matrix|type_id\W{1,4}opencv-matrix|\b(?:np|numpy)\.\w+|\barray\b|</\w+>")
_NOT_A_NUMBER = re.compile(r"(?<![^\s,\[>])-?\.?(?:nan|inf|infinity)(?![^\s,\]<])", re.IGNORECASE)
_WORD = re.compile(r"(?<![\w.])[A-Za-z_]\w*")
_MATRIX_WORDS = {"rows", "cols", "dt", "d", "f", "data"}


def read_fields(text: str) -> Fields:
    """Each name, in lower case, with the numbers after it."""
    text = _NOISE.sub(" ", text)
    if _NOT_A_NUMBER.search(text):
        raise LensError(
            "The calibration holds a value that is not a number, so its fit failed.", "Calibrate again."
        )
    fields: Fields = []
    for word, after in zip(_WORD.findall(text), _WORD.split(text)[1:], strict=True):
        numbers = [float(number) for number in NUMBER.findall(after)]
        if word not in _MATRIX_WORDS or (word == "d" and numbers):
            fields.append((word.lower(), numbers))
        elif word == "data" and fields:
            fields[-1][1].extend(numbers)
    return fields


def field(fields: Fields, names: tuple[str, ...]) -> list[float]:
    """The numbers of the first of `names` that has any."""
    for name in names:
        found = [numbers for word, numbers in fields if word == name and numbers]
        if any(numbers != found[0] for numbers in found):
            raise LensError(
                "The file holds more than one camera.", "Copy the one that you used to a file of its own."
            )
        if found:
            require_finite(found[0])
            return found[0]
    return []


def photo_size(fields: Fields, otherwise: Size | None) -> Size:
    sides = field(fields, ("image_width", "width")) + field(fields, ("image_height", "height"))
    stated = field(fields, ("dim", "image_size", "imagesize", "resolution", "size")) or sides
    if len(stated) == 2:
        return int(stated[0]), int(stated[1])
    if otherwise is None:
        raise LensError("The calibration does not say how large its photos were.", "Give --size, or --photo.")
    return otherwise


def require_finite(numbers: ArrayLike) -> None:
    if not (np.abs(numbers) < 1e9).all():
        raise LensError("The calibration holds a number that is far too large.", "Export it again.")
