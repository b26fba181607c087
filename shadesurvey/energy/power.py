"""From the light on an array's plane and the shade on its modules to alternating current."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pvlib

from shadesurvey.energy import kernel, optics
from shadesurvey.energy.conditions import Conditions
from shadesurvey.energy.sky_view import SkyView
from shadesurvey.energy.temperature import heat_factors
from shadesurvey.energy.transposition import PlaneLight
from shadesurvey.energy.wiring import string_ends, strip_tables
from shadesurvey.numeric import Floats
from shadesurvey.shadows.result import ArrayShade
from shadesurvey.survey.array import Array
from shadesurvey.survey.models import Models

_BRIGHTEST_W_M2 = 2000


@dataclass(frozen=True, eq=False)
class Output:
    """Monthly kWh for each rated kilowatt."""

    stages: Floats
    """(12, stages, modules), in the kernel's order."""
    at_inverter: Floats
    converted: Floats
    """Before clipping."""
    delivered: Floats


@dataclass(frozen=True, eq=False)
class Exposure:
    """A tilt, azimuth and mounting under some conditions. Arrays that have the same can share one."""

    models: Models
    conditions: Conditions
    tilt_deg: float
    azimuth_deg: float
    mounting: str

    @cached_property
    def light(self) -> PlaneLight:
        return self.conditions.light.on_plane(self.tilt_deg, self.azimuth_deg)

    @cached_property
    def unshaded_kwh_per_kw(self) -> Floats:
        """What would be delivered in each month (12,) with nothing around."""
        count = len(self.conditions.months)
        nothing = np.zeros((1, 1), np.uint8)
        clear = ArrayShade(np.zeros(count, np.int64), nothing, nothing, np.zeros(count), np.zeros(count))
        one = Array(name="one", origin=(0, 0, 0), tilt=0, azimuth=0, rows=1, columns=1)
        return self.output(one, SkyView.open(), clear).delivered

    def output(self, array: Array, view: SkyView, shade: ArrayShade) -> Output:
        modules = kernel.Modules(
            *_plain(view.dome_loss, view.horizon_loss, view.reflected(self.models.obstacle_reflectance)),
            shade.pattern.astype(np.int64),
            shade.share,
            shade.flags,
            self.models.partial_shade == "diodes",
            string_ends(array),
            *strip_tables(array),
        )
        stages, watts = np.zeros((12, kernel.WIRED + 1, array.module_count)), np.empty(len(shade.pattern))
        kernel.generate(self._drive, modules, stages, watts)
        watts *= 1 - self.models.system_loss
        return Output(stages / 1000, *map(self.conditions.monthly, (watts, *inverter(self.models, watts))))

    @cached_property
    def _drive(self) -> kernel.Drive:
        light, conditions, glass = self.light, self.conditions, optics.glass(self.models, self.tilt_deg)
        in_dark, by_light = heat_factors(self.models, conditions.air_c, conditions.wind_m_s, self.mounting)
        return kernel.Drive(
            month_index=conditions.months.astype(np.int64) - 1,
            hours=conditions.hours,
            beam=light.beam,
            circumsolar=light.circumsolar,
            direct_behind_glass=(light.beam + light.circumsolar) * glass.beam(light.incidence_cos),
            wide=light.dome + light.ground,
            wide_behind_glass=light.dome * glass.sky + light.ground * glass.ground,
            horizon=light.horizon,
            walls=conditions.walls,
            heat_in_dark=in_dark,
            heat_by_light=by_light,
            horizon_glass=float(glass.horizon),
            walls_glass=float(glass.sky),
            watts_by_light=optics.low_light(self.models)(np.arange(_BRIGHTEST_W_M2 + 1.0)),
        )


def inverter(models: Models, dc_w_per_kw: Floats) -> tuple[Floats, Floats]:
    """AC watts before and after clipping, on the part-load curve of PVWatts (Dobos, 2014)."""
    efficiency = models.inverter_efficiency
    full_load = 1000 / models.dc_ac_ratio / efficiency
    ac = np.minimum(pvlib.inverter.pvwatts(dc_w_per_kw, full_load, efficiency), dc_w_per_kw)
    return np.where(dc_w_per_kw > full_load, dc_w_per_kw * efficiency, ac), ac


def _plain(*tables: Floats) -> list[Floats]:
    """Contiguous copies, so that the kernel is compiled for one layout only."""
    return [np.array(table, dtype=float, order="C") for table in tables]
