"""What every lens model offers."""

from typing import Protocol, Self

import numpy as np
from numpy.typing import NDArray


class Lens(Protocol):
    """Pixels to rays and back. Camera frame: x right, y down, z along the axis, as the photo is stored."""

    @property
    def size(self) -> tuple[int, int]:
        """Width and height of the photo, in pixels."""

    def rays(self, pixels: NDArray[np.floating]) -> NDArray[np.float64]:
        """Unit rays (..., 3) through pixels (..., 2), given as (column, row)."""

    def pixels(self, rays: NDArray[np.floating]) -> NDArray[np.float64]:
        """Pixels (..., 2) where rays (..., 3) of any length land, whether or not the lens sees them."""

    def sees(self, rays: NDArray[np.floating]) -> NDArray[np.bool_]:
        """Whether each ray falls inside both the field of view and the frame."""

    def resized(self, size: tuple[int, int]) -> Self:
        """The same lens at another resolution."""
