"""What tells sky from obstacles at each pixel, before either has been found."""

import cv2
import numpy as np

from shadesurvey.numeric import Bools, Bytes, Floats
from shadesurvey.photos.sky.filters import blur, ramp, grow, shrink, P, DBG
from shadesurvey.photos.sky.dome import Dome

_CRISP = 1.45


def sharpness(image: Bytes, dome: Dome) -> Floats:
    """How much steeper an edge is than a soft one of its height, in levels a pixel, at the dome's size.

    An outline is as sharp as the lens allows. The edge of a cloud or of glare, however strong, is already
    soft, and loses little to a blur. Cloud differs from clear sky in red far more than in blue, so an edge
    in red alone must be the sharper to count.
    """
    size = dome.seen.shape[::-1]
    scale = min(2.0, image.shape[1] / size[0])
    if scale > 1.2:
        image = cv2.resize(
            image, (round(size[0] * scale), round(size[1] * scale)), interpolation=cv2.INTER_AREA
        )
    if scale <= 1.2 or _crispness(*_slopes(image[..., 2])) < _CRISP:
        image = dome.image
    fine, coarse = _slopes(image[..., 2])
    crispness = float(np.clip(_crispness(fine, coarse), 1.2, 1.7))
    excess = fine - (1 + P["kb"] * (crispness - 1)) * coarse
    fine, coarse = _slopes(image[..., 0])
    excess = np.maximum(excess, fine - (1 + P["kr"] * (crispness - 1)) * coarse).clip(0)
    if image is not dome.image:
        excess = 1.5 * cv2.resize(excess, size, interpolation=cv2.INTER_AREA)
    inside = shrink(dome.seen, 1)
    lit = inside & (dome.image[..., 2] > 40) & (dome.image[..., 0] < 250)
    noise = np.percentile(blur(excess, 4)[lit], 10) if lit.any() else 0
    DBG["note"] = (crispness, noise, image.shape)
    return (excess - np.float32(1.5 * min(noise, 1))).clip(0) * inside


def clutter(dome, edges):
    """The slope of soft shading nearby, such as cloud. Amid much of it, a faint edge means little."""
    slope = _slope(blur(dome.image[..., 0], 1.2)) * (shrink(dome.seen, 3) & ~grow(edges > 4, 3))
    return blur(cv2.medianBlur(np.minimum(slope * 40, 255).astype(np.uint8), 21), 4) / 40


def _slopes(plane: Bytes) -> tuple[Floats, Floats]:
    return _slope(blur(plane, 0.7)), _slope(blur(plane, 1.8))


def _crispness(fine: Floats, coarse: Floats) -> float:
    """How many times less steep a blur makes the photo's strongest edges: about 2 if they are in focus."""
    fine, coarse = fine[::3, ::3], coarse[::3, ::3]
    strong = coarse >= np.percentile(coarse, 99.5)
    return float(np.percentile(fine[strong] / (coarse[strong] + 0.1), 75))


def _slope(plane: Floats) -> Floats:
    return cv2.magnitude(*gradient(plane))


def gradient(plane: Floats) -> tuple[Floats, Floats]:
    return cv2.Scharr(plane, -1, 1, 0, scale=1 / 32), cv2.Scharr(plane, -1, 0, 1, scale=1 / 32)


def tints(colours: np.ndarray) -> tuple[Floats, Floats]:
    """Warmth and greenness of RGB colours, as shares of their brightness. Both are 0 for grey.

    Sky runs from grey to blue, along which greenness stays near 0.
    """
    red, green, blue = (colours[..., i].astype(np.float32) for i in range(3))
    level = np.maximum(np.maximum(red, green), blue) + 20
    return (red - blue) / level, (green - 0.6 * red - 0.4 * blue) / level
