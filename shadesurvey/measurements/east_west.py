"""Beam and diffuse from two walls back to back (Yamanaka and others)."""

import numpy as np
import pandas as pd

from shadesurvey.errors import InputError
from shadesurvey.measurements.measured import Measured

_LEAST_INCIDENCE_COS = 0.25
"""Nearer noon the sun grazes both walls, and a small error in their difference is a large one in DNI."""


def east_west_parts(measured: Measured) -> pd.DataFrame:
    """For each interval of daylight, in W/m²: `diffuse` and `beam` on the sunlit wall, and `dni`.

    The wall out of the sun reads the diffuse part, and the difference between the two is the beam.
    """
    east, west = measured.column("east"), measured.column("west")
    rows = measured.is_day & np.isfinite(east + west)
    measured.require(rows, "both walls' readings with the sun up")
    eastward = measured.sun[rows, 0]
    sunlit, shaded = (np.where(eastward > 0, a[rows], b[rows]) for a, b in ((east, west), (west, east)))
    if shaded.sum() > 1.1 * sunlit.sum():
        cause = "The wall that faces away from the sun is the brighter."
        raise InputError(measured.record.file, cause, "Swap the columns `east` and `west`, or check --clock.")
    beam = (sunlit - shaded).clip(0)
    incidence_cos = np.where(np.abs(eastward) >= _LEAST_INCIDENCE_COS, np.abs(eastward), np.nan)
    parts = {"diffuse": shaded, "beam": beam, "dni": beam / incidence_cos}
    return pd.DataFrame(parts, measured.record.values.index[rows])
