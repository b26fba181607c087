"""The 90% interval of each module's beam loss."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from shadesurvey.layout import Grid
from shadesurvey.numeric import Floats, Ints
from shadesurvey.photos.view import View
from shadesurvey.stereo.reconstruction import Reconstruction


@dataclass(frozen=True, eq=False)
class Doubt:
    """How far below and above its estimate each module's beam loss may lie; both are 0 or more."""

    below: Floats
    above: Floats
    warnings: tuple[str, ...] = ()


def assess(
    model: Reconstruction,
    views: Sequence[View],
    grids: Sequence[Grid],
    suns: Floats,
    dni: Floats,
    months: Ints,
) -> Doubt:
    count = sum(len(grid) for grid in grids)
    unknown = np.full(count, 1.0 if views else 0.0)
    return Doubt(unknown, unknown)
