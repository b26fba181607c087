"""What every lens model offers."""

from typing import Protocol, Self

from shadesurvey_calibration.arrays import Bools, Floats


class Lens(Protocol):
    """Pixels to rays and back. Camera frame: x right, y down, z along the axis, as the photo is stored."""

    @property
    def size(self) -> tuple[int, int]:
        """Width and height of the photo, in pixels."""

    def rays(self, pixels: Floats) -> Floats:
        """Unit rays (..., 3) through pixels (..., 2), given as (column, row)."""

    def pixels(self, rays: Floats) -> Floats:
        """Pixels (..., 2) where rays (..., 3) of any length land, whether or not the lens sees them."""

    def sees(self, rays: Floats) -> Bools:
        """Whether each ray falls inside both the field of view and the frame."""

    def resized(self, size: tuple[int, int]) -> Self:
        """The same lens at another resolution."""
