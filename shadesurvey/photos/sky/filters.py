"""Small picture operations that the stages share."""

import cv2
import numpy as np

from shadesurvey.numeric import Bools, Floats


def blur(values: np.ndarray, sigma_px: float) -> Floats:
    values = values.astype(np.float32, copy=False)
    if sigma_px < 4:
        return cv2.GaussianBlur(values, (0, 0), sigma_px)
    side = 2 * round(1.2 * sigma_px) + 1  # two boxes are near enough a Gaussian, at any size for one cost
    return cv2.blur(cv2.blur(values, (side, side)), (side, side))


def grow(mask: Bools, radius_px: int) -> Bools:
    return cv2.dilate(mask.astype(np.uint8), disc(radius_px)).view(bool)


def shrink(mask: Bools, radius_px: int) -> Bools:
    return cv2.erode(mask.astype(np.uint8), disc(radius_px)).view(bool)


def disc(radius_px: int) -> np.ndarray:
    down, across = np.ogrid[-radius_px : radius_px + 1, -radius_px : radius_px + 1]
    return (np.hypot(down, across) <= radius_px + 0.5).astype(np.uint8)


def ramp(values: np.ndarray, zero: float, one: float) -> Floats:
    """0 at `zero`, 1 at `one`, straight between and level beyond."""
    return np.clip((values - zero) / (one - zero), 0, 1)


def spread(values: np.ndarray, known: Bools) -> Floats:
    """`values` where they are `known`, and elsewhere the mean of the nearest that are."""
    weight = known.astype(np.float32)
    weighted = values * weight.reshape(weight.shape + (1,) * (values.ndim - 2))
    return _pull(weighted.astype(np.float32, copy=False), weight)


def _pull(weighted: Floats, weight: Floats) -> Floats:
    share = weight.reshape(weight.shape + (1,) * (weighted.ndim - 2))
    if min(weight.shape) <= 2:
        return np.broadcast_to(weighted.sum(axis=(0, 1)) / max(weight.sum(), 1e-12), weighted.shape).copy()
    coarse = cv2.pyrUp(_pull(cv2.pyrDown(weighted), cv2.pyrDown(weight)), dstsize=weight.shape[::-1])
    gain = 1 / np.maximum(share, 0.1)
    coarse *= 1 - share * gain
    coarse += weighted * gain
    return coarse


def patches(mask: Bools) -> tuple[int, np.ndarray]:
    """The number of labels, and a label for each patch of `mask`; 0 is all else."""
    return cv2.connectedComponents(mask.astype(np.uint8), connectivity=4)


def means(labels: np.ndarray, values: np.ndarray, count: int) -> Floats:
    """The mean of `values` under each label, or 0."""
    return np.bincount(labels.ravel(), values.ravel(), count) / np.bincount(labels.ravel(), None, count).clip(
        1
    )


P = dict(
    calm=0.3,
    e0=0.6,
    floor=0.03,
    grav=0.15,
    rim=0.15,
    base=0.0005,
    ev=0.1,
    blue=0.02,
    tex=0.03,
    open=8,
    kb=0.35,
    kr=0.65,
)


class _Drop(dict):
    def update(self, **k):
        pass

    def __setitem__(self, k, v):
        pass


DBG = _Drop()
