"""Telling a stitched 360° photo from any other picture of the same shape."""

import cv2
import numpy as np

from shadesurvey_calibration.arrays import Bytes


def is_panorama(image: Bytes) -> bool:
    """Whether an RGB picture is 2:1, joins up at its sides, and has a top row that could be one point."""
    height, width = image.shape[:2]
    if abs(width / height - 2) > 0.02:
        return False
    small = cv2.resize(image, (512, 256), interpolation=cv2.INTER_AREA).astype(np.float32)
    seam = np.abs(small[:, 0] - small[:, -1]).mean()
    sharpest = np.abs(small[:, 2:] - small[:, :-2]).mean(axis=(0, 2)).max()  # a wall may end at the seam
    joins = seam <= 1.2 * sharpest + 3
    one_zenith = small[0].std(axis=0).mean() <= 0.5 * small[32:].std(axis=1).mean() + 6
    surrounded = np.percentile(small[:, [0, -1]].max(axis=2), 70) < 30 and small[0].mean() < 30
    return bool(joins and one_zenith and not surrounded)
