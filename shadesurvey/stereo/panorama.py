"""A photo redrawn level, by bearing and elevation, so that every vertical edge is a column."""

from dataclasses import dataclass
from functools import cache, cached_property

import cv2
import numpy as np

from shadesurvey.frames import direction
from shadesurvey.numeric import Bools, Bytes, Floats
from shadesurvey.photos.view import View

STEP_DEG = 0.125
LOWEST_DEG = -4.0
COLUMNS = round(360 / STEP_DEG)
ROWS = round((90 - LOWEST_DEG) / STEP_DEG)
LEVEL_ROW = round(-LOWEST_DEG / STEP_DEG)
"""The first row above the horizontal. Rows count upwards."""


@dataclass(frozen=True, eq=False)
class Panorama:
    position: Floats
    image: Bytes
    sky: Bools
    seen: Bools

    @cached_property
    def solid(self) -> Bools:
        """Where the photo shows something other than sky."""
        return self.seen & ~self.sky


def ray(column: Floats, row: Floats) -> Floats:
    """Unit directions through places in a panorama; whole numbers are the centres of cells."""
    return direction((column + 0.5) * STEP_DEG, LOWEST_DEG + (row + 0.5) * STEP_DEG)


def place(vectors: Floats) -> tuple[Floats, Floats]:
    """The column and row at which vectors (..., 3) of any length land."""
    east, north, up = vectors[..., 0], vectors[..., 1], vectors[..., 2]
    bearing, elevation = np.arctan2(east, north), np.arctan2(up, np.hypot(east, north))
    return np.degrees(bearing) % 360 / STEP_DEG - 0.5, (np.degrees(elevation) - LOWEST_DEG) / STEP_DEG - 0.5


@cache
def all_rays() -> Floats:
    return ray(np.arange(COLUMNS, dtype=np.float32), np.arange(ROWS, dtype=np.float32)[:, None])


def panorama(view: View) -> Panorama:
    in_camera = all_rays() @ view.site_from_camera.astype(np.float32)
    pixels = np.nan_to_num(view.lens.pixels(in_camera), nan=-9).astype(np.float32)

    def redraw(picture: Bytes) -> Bytes:
        return np.asarray(cv2.remap(picture, pixels, None, cv2.INTER_LINEAR, borderMode=cv2.BORDER_REPLICATE))

    seen = view.lens.sees(in_camera) & (redraw(view.seen.astype(np.uint8) * 255) == 255)
    sky = seen & (redraw(view.sky.astype(np.uint8) * 255) > 127)
    return Panorama(view.position, redraw(view.image), sky, seen)
