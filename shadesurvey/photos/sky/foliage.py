"""Where the trees are. A bright speck among leaves is sky; on a building it is paint or glass."""

import cv2
import numpy as np
from scipy.fft import rfft2

from shadesurvey.numeric import Bools, Bytes, Floats
from shadesurvey.photos.sky.cues import gradient, tints
from shadesurvey.photos.sky.filters import *


def foliage(image: Bytes, edges: Floats, seen) -> Bools:
    """Where edges run every way; or most ways, among green."""
    warmth, green = tints(cv2.erode(cv2.blur(image, (2, 2)), disc(1)))
    greenery = ramp(blur(np.minimum(green, warmth + 0.05).clip(-0.1, 0.1), 6), 0.01, 0.04)
    DBG["per"] = per = _repetition(image[..., 2], seen)
    tangle, order = _directions(image, edges)
    DBG.update(tangle=tangle, order=order, green=greenery)
    leafy = (
        (tangle > P["tg"] - 0.3 * greenery)
        & (order < P["ord"] + 0.2 * greenery)
        & (per < P["per"] + 0.25 * greenery)
    )
    count, labels = patches(shrink(leafy, 3))
    kept = (np.bincount(labels.ravel()) > 1500) | (means(labels, greenery, count) > 0.3)
    kept[0] = False
    leafy = grow(kept[labels], 10)
    lines = (edges > 2) & ~leafy & (order > 0.25)
    built = shrink(grow(lines, 14), 14)
    DBG["built"] = built
    return leafy, built


def _repetition(plane: Bytes, seen) -> Floats:
    """The share of fine detail that lies in a few waves, which is large on a grid of windows."""
    side, step = 32, 16
    detail = np.pad((blur(plane, 0.6) - blur(plane, 1.5)) * shrink(seen, 4), side // 2, mode="reflect")
    tiles = np.lib.stride_tricks.sliding_window_view(detail, (side, side))[
        step // 2 :: step, step // 2 :: step
    ]
    power = np.abs(rfft2(tiles * cv2.createHanningWindow((side, side), cv2.CV_32F))) ** 2
    power = np.partition(power.reshape(*power.shape[:2], -1), -12)
    share = power[..., -12:].sum(axis=2) / (power.sum(axis=2) + 1)
    return cv2.resize(cv2.blur(share, (3, 3)), plane.shape[::-1])


def _directions(image: Bytes, edges: Floats) -> tuple[Floats, Floats]:
    """Two shares: of the edges nearby that are not straight, and that keep to a few directions."""
    slope, angle = cv2.cartToPolar(*gradient(blur(image[..., 2], 0.6)))
    weight = np.minimum(slope, 8) * (edges > 0.5)

    def agreement(turns: int, sigma_px: float) -> Floats:
        return cv2.magnitude(*(blur(part, sigma_px) for part in cv2.polarToCart(weight, turns * angle)))

    tangle = blur(blur(weight, 2.5) - agreement(2, 2.5), 8) / (blur(weight, 8) + 0.2)
    order = blur(np.maximum(agreement(4, 8), agreement(6, 8)), 6) / (blur(weight, 10) + 0.01)
    return tangle, order
