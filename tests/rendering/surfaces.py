"""The colours of sky and surfaces, in linear light."""

from dataclasses import dataclass
from functools import cache

import numpy as np
from scipy.ndimage import map_coordinates

CLOUD_COVER = {"clear": -2.4, "broken": -0.1, "overcast": 3.0}


@cache
def _noise_tile():
    """Fractal noise that wraps round, with mean 0 and standard deviation 1."""
    frequency = np.hypot(*np.meshgrid(np.fft.rfftfreq(1024), np.fft.fftfreq(1024)))
    white = np.fft.rfft2(np.random.default_rng(0).normal(size=(1024, 1024)))
    tile = np.fft.irfft2(white / (frequency + 0.006) ** 1.9)
    return ((tile - tile.mean()) / tile.std()).astype(np.float32)


def noise(u, v):
    """Its largest features are about one unit across."""
    return map_coordinates(_noise_tile(), [u * 100 % 1023, v * 100 % 1023], order=1)


def scatter(*whole_numbers):
    """A fixed, random-looking number from 0 to 1 for each combination."""
    return (
        np.sin(sum(n * k for n, k in zip(whole_numbers, (12.99, 78.23, 37.72), strict=False))) * 4375.85 % 1
    )


def mix(first, second, share):
    return np.float32(first) + (np.float32(second) - np.float32(first)) * np.float32(share)[:, None]


@dataclass(frozen=True, eq=False)
class Sky:
    kind: str
    sun: np.ndarray
    drift: np.ndarray
    """Where the layer of cloud has got to."""

    @property
    def sunshine(self):
        return 0.0 if self.kind == "overcast" else 1.0

    def colours(self, rays):
        up = np.abs(rays[:, 2])
        from_sun = np.sqrt(np.maximum(2 - 2 * (rays @ np.float32(self.sun)), 0))
        blue = mix((0.11, 0.26, 0.68), (0.56, 0.66, 0.78), np.exp(-4.5 * up))
        depth = noise(*(rays[:, :2] / (up[:, None] + 0.18) + self.drift).T)
        cover = np.clip((depth + CLOUD_COVER[self.kind]) * 1.5, 0, 1)
        grey = np.clip(0.9 - 0.17 * (depth + 1.2 * (1 - self.sunshine)), 0.35, 0.95) * (0.85 + 0.15 * up)
        sky = mix(blue, grey[:, None] * np.float32((0.98, 0.98, 1)), cover * cover * (3 - 2 * cover))
        glare = 0.3 * np.exp(-from_sun / 0.25) + self.sunshine * (1 - cover) ** 2 * 9 * np.exp(
            -from_sun / 0.017
        )
        return sky + glare[:, None]


def albedo(finish, colour, points, normals, triangle):
    """The colour (n, 3) of points on one part, and how much each mirrors the sky."""
    level = np.abs(normals[:, 2]) > 0.3
    u = np.where(level, points[:, 0], points[:, 0] * normals[:, 1] - points[:, 1] * normals[:, 0])
    v = np.where(level, points[:, 1], points[:, 2])
    grain = {"hillside": 150, "ground": 2}.get(finish, 5)
    shade = 1 + (0.015 if finish == "blank" else 0.07) * noise(u / grain, v / grain)
    glazed = np.zeros(len(points), bool)
    bay, storey = u / (2.4 + colour[0]), v / 3.1
    if finish == "leaves":
        shade = 0.55 + 0.9 * scatter(triangle)
    elif finish == "tiles":
        course = np.floor(points[:, 2] / 0.15)
        shade *= 0.8 + 0.35 * scatter(course, np.floor((u + v) / 0.3 + course / 2))
    elif finish == "windows":
        glazed = ~level & (np.abs(bay % 1 - 0.5) < 0.24) & (np.abs(storey % 1 - 0.55) < 0.22)
    elif finish == "ribbons":
        glazed = ~level & (bay * 2 % 1 > 0.07) & (np.abs(storey % 1 - 0.55) < 0.22)
    elif finish == "glass":
        glazed = ~level & (bay % 1 > 0.05) & (storey % 1 > 0.07)
    pane = 0.7 + 0.6 * scatter(np.floor(bay), np.floor(storey))
    mirror = glazed * pane * (0.4 if finish == "glass" else 0.1)
    return np.where(glazed[:, None], 0.04, shade[:, None] * colour), mirror
