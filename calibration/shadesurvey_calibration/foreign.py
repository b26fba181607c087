"""Reading other programs' calibrations: OpenCV's fisheye model, and OCamCalib's."""

import re
from dataclasses import dataclass

import numpy as np

from shadesurvey_calibration.arrays import Floats, Size
from shadesurvey_calibration.errors import LensError
from shadesurvey_calibration.models import Fisheye
from shadesurvey_calibration.shape import corner_radius_px

_NUMBER = re.compile(r"(?<![\w.])[-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?")
_NOISE = re.compile(r"#.*|!!opencv-matrix|type_id\W{1,4}opencv-matrix|\b(?:np|numpy)\.\w+|\barray\b|</\w+>")
_WORD = re.compile(r"(?<![\w.])[A-Za-z_]\w*")
_MATRIX_WORDS = {"rows", "cols", "dt", "d", "f", "data"}
_MATRIX = "k", "camera_matrix", "cameramatrix", "mtx", "intrinsic_matrix", "intrinsics"
_DISTORTION = (
    "d",
    "distortion_coefficients",
    "distortion_coeffs",
    "dist_coeffs",
    "distcoeffs",
    "dist_coeff",
    "dist",
)
_SIZE = "dim", "image_size", "imagesize", "resolution", "size"
_NOT_FISHEYE = re.compile(r"plumb_bob|rational_polynomial|radtan|fisheye_model\W{1,4}0")
_FISHEYE_CURE = "Calibrate with cv2.fisheye, or with `shadesurvey calibrate`."


@dataclass(frozen=True)
class Converted:
    """`lens` is yet to be given its field of view. `error_px` is the most that converting moved a pixel."""

    lens: Fisheye
    error_px: float


def convert(text: str, size: Size | None = None, fov_deg: float = 180) -> Converted:
    """`size` serves for a file that states none; `fov_deg` is how far out the curve must be matched."""
    rows = [line.split() for line in text.splitlines() if line.strip() and not line.lstrip().startswith("#")]
    if rows and all(_NUMBER.fullmatch(word) for row in rows for word in row):
        return _ocamcalib([np.array(row, float) for row in rows], fov_deg)
    return _opencv(text, size)


def _opencv(text: str, size: Size | None) -> Converted:
    fields = _fields(text)
    matrix, k = _field(fields, _MATRIX), _field(fields, _DISTORTION)
    if len(matrix) not in (4, 9) or not k:
        cause = "No camera matrix with distortion coefficients was found, and it is not OCamCalib's layout."
        raise LensError(cause, "Give OpenCV's K and D as YAML, XML, JSON or Python, or a calib_results.txt.")
    if len(k) != 4 or _NOT_FISHEYE.search(text):
        raise LensError(
            "This calibration is of OpenCV's pinhole model, not its fisheye model.", _FISHEYE_CURE
        )
    fx, skew, column, _, fy, row = (
        matrix[:6] if len(matrix) == 9 else (matrix[0], 0, matrix[2], 0, *matrix[1::2])
    )
    stated = _field(fields, _SIZE) or _field(fields, ("image_width", "width")) + _field(
        fields, ("image_height", "height")
    )
    if len(stated) == 2:
        size = int(stated[0]), int(stated[1])
    if size is None:
        raise LensError("The calibration does not say how large its photos were.", "Give --size, or --photo.")
    return Converted(Fisheye(size, (fx, fy), (column, row), tuple(k)), abs(skew) * np.pi / 2)


def _fields(text: str) -> list[tuple[str, list[float]]]:
    """Each name with the numbers after it, which is all that YAML, XML, JSON and Python have in common."""
    text = _NOISE.sub(" ", text)
    fields: list[tuple[str, list[float]]] = []
    for word, after in zip(_WORD.findall(text), _WORD.split(text)[1:], strict=True):
        numbers = [float(number) for number in _NUMBER.findall(after)]
        if word not in _MATRIX_WORDS or (word == "d" and numbers):
            fields.append((word.lower(), numbers))
        elif word == "data" and fields:
            fields[-1][1].extend(numbers)
    return fields


def _field(fields: list[tuple[str, list[float]]], names: tuple[str, ...]) -> list[float]:
    for name in names:
        found = [numbers for word, numbers in fields if word == name and numbers]
        if any(numbers != found[0] for numbers in found):
            raise LensError(
                "The file holds more than one camera.", "Copy the one that you used to a file of its own."
            )
        if found:
            _require_finite(np.array(found[0]))
            return found[0]
    return []


def _require_finite(numbers: Floats) -> None:
    if not (np.abs(numbers) < 1e9).all():
        raise LensError("The calibration holds a number that is far too large.", "Export it again.")


def _ocamcalib(rows: list[Floats], fov_deg: float) -> Converted:
    """Its rows: the direct polynomial, the inverse, the centre (row first), c d e, then height and width.

    A ray through the point r from the centre, once the affine terms are undone, is (r, -polynomial(r)).
    """
    if (
        [len(row) for row in rows[2:]] != [2, 3, 2]
        or rows[0][0] != len(rows[0]) - 1
        or not 2 < len(rows[0]) < 20
    ):
        cause = "The numbers are not laid out as in OCamCalib's calib_results.txt."
        raise LensError(cause, "Export it again, with all five of its lines of numbers.")
    _require_finite(np.concatenate(rows))
    direct, _, (row, column), (c, d, e), (height, width) = rows
    size, centre = (int(width), int(height)), (float(column), float(row))
    if not (-1e6 < direct[1] < -1 and 0.5 < c < 2 and min(size) > 0):
        raise LensError("These are not the numbers of a real OCamCalib calibration.", "Export it again.")
    radii, angles = _rising_part(
        np.polynomial.Polynomial(direct[1:]), corner_radius_px(size, centre), fov_deg
    )
    powers = angles[:, None] ** np.arange(1, 10, 2)
    terms = np.linalg.lstsq(powers, radii, rcond=None)[0]
    focal = float(terms[0])
    lens = Fisheye(size, (focal, float(c) * focal), centre, tuple((terms[1:] / focal).tolist()))
    shear_px = abs(d + e) / 2 * radii[-1]  # d = -e is only a turn of the camera
    return Converted(lens, float(np.abs(powers @ terms - radii).max() + shear_px))


def _rising_part(
    direct: np.polynomial.Polynomial, farthest_px: float, fov_deg: float
) -> tuple[Floats, Floats]:
    """Radii and their angles, out to the field of view, the frame's corner, or where the curve turns back."""
    radii = np.linspace(0, farthest_px, 4000)
    angles = np.arctan2(radii, -direct(radii))
    usable = np.logical_and.accumulate((np.diff(angles) > 0) & (angles[1:] <= np.radians(fov_deg / 2)))
    if usable.sum() < 40:
        raise LensError(
            "The calibration's curve does not rise.", "Calibrate again, with boards near the rim."
        )
    return radii[1:][usable], angles[1:][usable]
