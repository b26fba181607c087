"""OpenCV's fisheye model, which is the lens file's own but for a skew."""

import re

import numpy as np

from shadesurvey_calibration.arrays import Size
from shadesurvey_calibration.errors import LensError
from shadesurvey_calibration.foreign.fields import Fields, field, photo_size
from shadesurvey_calibration.models import Fisheye

_MATRIX = "k", "camera_matrix", "cameramatrix", "mtx", "intrinsic_matrix", "intrinsics"
_DISTORTION = (
    "d", "distortion_coefficients", "distortion_coeffs", "dist_coeffs", "distcoeffs", "dist_coeff", "dist",
)  # fmt: skip
_NOT_FISHEYE = re.compile(r"plumb_bob|rational_polynomial|radtan|fisheye_model\W{1,4}0")


def from_opencv(text: str, fields: Fields, size: Size | None) -> tuple[Fisheye, float]:
    """The lens, and the most that dropping the skew moves a pixel."""
    matrix, k = field(fields, _MATRIX), field(fields, _DISTORTION)
    if len(matrix) not in (4, 9) or not k:
        cause = "No camera matrix with distortion coefficients was found, and it is not OCamCalib's layout."
        raise LensError(cause, "Give OpenCV's K and D as YAML, XML, JSON or Python, or a calib_results.txt.")
    if len(k) != 4 or _NOT_FISHEYE.search(text):
        cause = "This calibration is of OpenCV's pinhole model, not its fisheye model."
        raise LensError(cause, "Calibrate with cv2.fisheye, or with `shadesurvey calibrate`.")
    if len(matrix) == 4:  # Kalibr's order
        (fx, fy, column, row), skew = matrix, 0.0
    else:
        fx, skew, column, _, fy, row = matrix[:6]
    return Fisheye(photo_size(fields, size), (fx, fy), (column, row), tuple(k)), abs(skew) * np.pi / 2
