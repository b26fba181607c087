"""Distinctive spots on obstacles, described so that the same spot can be recognised in another photo."""

from dataclasses import dataclass

import cv2
import numpy as np

from shadesurvey.numeric import Bools, Bytes, Floats, Ints
from shadesurvey.photos.orientation.picture import Picture, sample, shrunk, square_grid
from shadesurvey.photos.orientation.sphere import DEGREE, cells, unit

MOST_KEYPOINTS = 1200
STEPS_PX = (1.5, 2.1, 3.0)
"""The spacing of a descriptor's samples, at each of the sizes at which a spot is described."""
SIDE = 16
DIRECTIONS = 8


@dataclass(frozen=True, eq=False)
class Keypoints:
    frames: Floats
    """(n, 2, 3): see `Picture.frames`."""
    descriptors: Floats
    """(size, n, 128), each of unit length."""


def find_keypoints(picture: Picture, up: Floats) -> Keypoints:
    """Corners of texture and outline. The sky is painted out first, so that cloud plays no part."""
    painted = np.where(picture.sky, np.uint8(255), picture.grey)
    half = np.asarray(cv2.pyrDown(painted), np.uint8)
    pixels = 2 * _corners(half, (picture.usable & ~shrunk(picture.sky, 2))[::2, ::2])
    rays = picture.rays(pixels)
    frames = picture.frames(rays[_spread(rays)], up)
    # The root keeps the strong edge against the sky from drowning the texture beside it.
    soft = cv2.GaussianBlur(np.sqrt(half.astype(np.float32)), (0, 0), 0.6)
    patches = [sample(soft, frames / 2, square_grid(SIDE + 2, step)) for step in STEPS_PX]
    return Keypoints(frames, np.stack([_describe(patch) for patch in patches]))


def _corners(grey: Bytes, allowed: Bools) -> Floats:
    """Pixels (n, 2), strongest first."""
    found = cv2.goodFeaturesToTrack(
        np.sqrt(grey.astype(np.float32)), 8 * MOST_KEYPOINTS, 0.0005, 3, mask=allowed.astype(np.uint8)
    )
    return np.empty((0, 2)) if found is None else found.reshape(-1, 2).astype(float)


def _spread(rays: Floats) -> Ints:
    """Choose the strongest of every part of the photo in turn, so that one tree cannot take them all."""
    cell = cells(rays, 6 * DEGREE)
    order = np.argsort(cell, kind="stable")
    rank = np.empty(len(rays), int)
    rank[order] = np.arange(len(rays)) - np.searchsorted(cell[order], cell[order])
    return np.argsort(rank + np.arange(len(rays)) / 300, kind="stable")[:MOST_KEYPOINTS]


def _describe(patches: Floats) -> Floats:
    """Histograms of gradient direction on a 4 by 4 grid, as in SIFT but always upright."""
    patches = patches.reshape(-1, SIDE + 2, SIDE + 2)
    across = (patches[:, 1:-1, 2:] - patches[:, 1:-1, :-2]).reshape(-1, SIDE**2)
    down = (patches[:, 2:, 1:-1] - patches[:, :-2, 1:-1]).reshape(-1, SIDE**2)
    strength = np.sqrt(across**2 + down**2)
    pooling = _pooling()
    histograms = []
    for angle in np.arange(DIRECTIONS, dtype=np.float32) * np.float32(2 * np.pi / DIRECTIONS):
        share = np.maximum(across * np.cos(angle) + down * np.sin(angle) - 0.7 * strength, 0)
        histograms.append(share @ pooling)
    return unit(np.sqrt(np.concatenate(histograms, axis=1)))


def _pooling() -> Floats:
    """Weights (sample, cell) that share each sample between the nearest cells and favour the middle."""
    place = (np.arange(SIDE) + 0.5) * 4 / SIDE - 2
    weights = (
        np.maximum(1 - np.abs(place[:, None] - (np.arange(4) - 1.5)), 0) * np.exp(-(place**2) / 6)[:, None]
    )
    return np.kron(weights, weights).astype(np.float32)
