"""Horizons: what a photo shows blocked, with no distance to it."""

import numpy as np

from shadesurvey.numeric import Bools
from shadesurvey.stereo.panorama import LEVEL_ROW, ROWS, Panorama


def blocked(photo: Panorama) -> Bools:
    """Directions above the level that are blocked. Each unseen one is taken to be as the nearest seen above it."""
    rows = np.where(photo.seen, np.arange(ROWS)[:, None], ROWS - 1)
    nearest = np.minimum.accumulate(rows[::-1], axis=0)[::-1]
    return np.take_along_axis(photo.solid, nearest, axis=0)[LEVEL_ROW:]
