"""A rendered yard whose every measure is known, photographed twice by a camera with GPS and a compass."""

import numpy as np
import pandas as pd
from PIL import Image

from tests.photos.pictures import exif
from tests.rendering.lenses import Lens, camera_to_world
from tests.rendering.photo import Studio
from tests.rendering.shapes import block, rectangle
from tests.rendering.surfaces import Sky
from tests.rendering.truth import GREENSBORO

LENS = Lens("equisolid", (900, 900), (449.5, 449.5), 300)
CAMERAS = {"A.jpg": (0, 0, 1.5), "B.jpg": (4, 0, 1.5)}
TRUE_HEADING, COMPASS_HEADING = 20, 23
TOP_CORNERS = (-3, -9, 9), (5, -9, 9)
"""Of the near wall of the block to the south."""
TIME = pd.Timestamp("2025-06-10 11:00", tz=GREENSBORO.timezone)
SUN = GREENSBORO.suns(pd.DatetimeIndex([TIME]))[0]
_ROTATION = camera_to_world(TRUE_HEADING, 0, 0)
_GPS = {
    "Latitude": (36, 6, 0), "LatitudeRef": "N", "Longitude": (79, 57, 0), "LongitudeRef": "W",
    "ImgDirection": COMPASS_HEADING, "ImgDirectionRef": "T",
}  # fmt: skip


def write_photos(folder):
    rng = np.random.default_rng(3)
    blocks = ((1, -12), 8, 6, 9), ((-16, 8), 8, 10, 12), ((12, 17), 12, 8, 14)
    studio = Studio(
        [part for *plan, top in blocks for part in block(rng, rectangle(*plan), top, 0, "windows")]
    )
    folder.mkdir(parents=True)
    for name, position in CAMERAS.items():
        image, _ = studio.photograph(
            rng, LENS, np.array(position, float), _ROTATION, Sky("clear", SUN, np.zeros(2))
        )
        tags = exif(_GPS, DateTimeOriginal=f"{TIME:%Y:%m:%d %H:%M:%S}")
        Image.fromarray(image).save(folder / name, quality=92, exif=tags)
    return [folder / name for name in CAMERAS]


def pixel_towards(direction):
    across, down, up = np.divide(direction, np.linalg.norm(direction)) @ _ROTATION
    return LENS.centre + LENS.radius_px(np.arccos(up)) * np.array([across, down]) / np.hypot(across, down)


def pixel_of(point, photo):
    return pixel_towards(np.subtract(point, CAMERAS[photo]))
