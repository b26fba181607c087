"""The lens models. Each maps float32 to float32, and anything else to float64."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Self

import numpy as np

from shadesurvey_calibration.arrays import Bools, Floats, Size, map_points
from shadesurvey_calibration.curves import KANNALA_BRANDT, Curve


@dataclass(frozen=True)
class Fisheye:
    """A lens with an axis of symmetry: a Kannala-Brandt polynomial `k`, or an ideal `projection`.

    `focal` is in pixels per radian at the axis. A `mirrored` photo has left and right swapped.
    """

    size: Size
    focal: tuple[float, float]
    centre: tuple[float, float]
    k: tuple[float, ...] = (0.0, 0.0, 0.0, 0.0)
    fov_deg: float = 180.0
    projection: str = KANNALA_BRANDT
    mirrored: bool = False

    @classmethod
    def ideal(
        cls,
        projection: str,
        size: Size,
        centre: tuple[float, float],
        radius_px: float,
        fov_deg: float = 180.0,
    ) -> Self:
        """The ideal lens whose image circle spans `fov_deg`."""
        focal = float(radius_px / Curve(projection).radius(np.radians(fov_deg / 2)))
        return cls(size, (focal, focal), centre, fov_deg=fov_deg, projection=projection)

    @cached_property
    def curve(self) -> Curve:
        return Curve(self.projection, self.k)

    @property
    def radius_px(self) -> float:
        """How far from the centre the edge of the field of view lands."""
        return float(self.curve.radius(np.radians(self.fov_deg / 2)) * np.mean(self.focal))

    def angle_deg(self, radius_px: float) -> float:
        """The angle from the axis of a ray that lands this far from the centre."""
        return float(np.degrees(self.curve.angle(radius_px / np.mean(self.focal))))

    def rays(self, pixels: Floats) -> Floats:
        return map_points(self._ray, pixels)

    def pixels(self, rays: Floats) -> Floats:
        return map_points(self._pixel, rays)

    def sees(self, rays: Floats) -> Bools:
        return map_points(self._sees, rays)[..., 0]

    def resized(self, size: Size) -> Self:
        across, down = size[0] / self.size[0], size[1] / self.size[1]
        return replace(
            self,
            size=size,
            focal=(self.focal[0] * across, self.focal[1] * down),
            centre=((self.centre[0] + 0.5) * across - 0.5, (self.centre[1] + 0.5) * down - 0.5),
        )

    @cached_property
    def _affine(self) -> tuple[float, float, float, float]:
        """Plain floats, which leave the precision of the arrays that they meet alone."""
        across = -self.focal[0] if self.mirrored else self.focal[0]
        return float(across), float(self.focal[1]), float(self.centre[0]), float(self.centre[1])

    def _ray(self, column: Floats, row: Floats) -> tuple[Floats, ...]:
        across, down, centre_column, centre_row = self._affine
        x, y = (column - centre_column) / across, (row - centre_row) / down
        radius = np.sqrt(x * x + y * y)
        angle = self.curve.angle(radius)
        scale = np.sin(angle) / np.maximum(radius, 1e-30)
        return x * scale, y * scale, np.cos(angle)

    def _pixel(self, x: Floats, y: Floats, z: Floats) -> tuple[Floats, ...]:
        across, down, centre_column, centre_row = self._affine
        x = x + (x == 0) * x.dtype.type(1e-18)  # so that a ray straight backwards lands outside the picture
        off_axis = np.maximum(np.sqrt(x * x + y * y), 1e-30)
        scale = self.curve.radius(np.arctan2(off_axis, z)) / off_axis
        return x * scale * across + centre_column, y * scale * down + centre_row

    def _sees(self, x: Floats, y: Floats, z: Floats) -> tuple[Bools]:
        column, row = self._pixel(x, y, z)
        in_field = np.arctan2(np.sqrt(x * x + y * y), z) <= float(np.radians(self.fov_deg / 2))
        width, height = self.size
        return (
            in_field & (column >= -0.5) & (column <= width - 0.5) & (row >= -0.5) & (row <= height - 0.5),
        )


@dataclass(frozen=True)
class Equirectangular:
    """A 360° photo: the zenith is along the top edge, and bearings grow to the right.

    Its frame is that of an upward fisheye whose top edge faces the way the centre column does.
    """

    size: Size
    mirrored: bool = False

    def rays(self, pixels: Floats) -> Floats:
        return map_points(self._ray, pixels)

    def pixels(self, rays: Floats) -> Floats:
        return map_points(self._pixel, rays)

    def sees(self, rays: Floats) -> Bools:
        return np.ones(np.shape(rays)[:-1], bool)

    def resized(self, size: Size) -> Self:
        return replace(self, size=size)

    @property
    def _columns_per_radian(self) -> float:
        return (-1 if self.mirrored else 1) * int(self.size[0]) / (2 * np.pi)

    def _ray(self, column: Floats, row: Floats) -> tuple[Floats, ...]:
        width, height = map(int, self.size)
        bearing = (column - (width - 1) / 2) / self._columns_per_radian
        from_zenith = (row + 0.5) * (np.pi / height)
        level = -np.sin(from_zenith)
        return np.sin(bearing) * level, np.cos(bearing) * level, np.cos(from_zenith)

    def _pixel(self, x: Floats, y: Floats, z: Floats) -> tuple[Floats, ...]:
        width, height = map(int, self.size)
        column = np.arctan2(-x, -y) * self._columns_per_radian + (width - 1) / 2
        return column, np.arctan2(np.sqrt(x * x + y * y), z) * (height / np.pi) - 0.5
