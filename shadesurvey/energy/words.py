"""The models used, and the doubts about them, in sentences."""

from collections.abc import Iterator

import pandas as pd

from shadesurvey.energy.conditions import ASSUMED_AIR_C, ASSUMED_WIND_M_S, BARE_ALBEDO, is_albedo
from shadesurvey.energy.optics import YAMANAKA_DIFFUSE
from shadesurvey.energy.temperature import temperature_coefficient
from shadesurvey.survey.array import Array
from shadesurvey.survey.models import Models
from shadesurvey.survey.survey import Survey
from shadesurvey.weather.table import Daylight, Weather

_BURIED_SKY_LOSS = 0.98
_TROPIC_DEG = 23.5


def describe(models: Models, daylight: Daylight) -> tuple[tuple[str, str], ...]:
    """Each subject, and the model used for it."""
    sky = {"perez": "Perez 1990; light round the sun is shaded with the beam", "uniform": "Uniform"}
    ground = {"global": "global", "direct": "direct normal"}
    glass = {
        "physical": "Fresnel's laws for coated glass",
        "yamanaka": f"Yamanaka, exponent {models.glass_exponent:g}; {YAMANAKA_DIFFUSE} of diffuse light "
        "passes, as in the paper (weighted by the cosine it would be 0.937)",
        "none": "None",
    }
    low_light = {"huld": "Huld, for today's crystalline silicon", "yamanaka": "Yamanaka", "none": "None"}
    partial_shade = {"diodes": "Three bypass diodes a module, and the wiring", "area": "By shaded area only"}
    reflectance = models.obstacle_reflectance
    return (
        ("Sky", sky[models.sky]),
        ("Ground reflection", f"Of {ground[models.ground]} light; albedo {_albedo(models, daylight)}"),
        ("Obstacles' reflection", f"Matt, reflectance {reflectance:g}" if reflectance else "None"),
        ("Glass loss", glass[models.glass]),
        ("Low-light loss", low_light[models.low_light]),
        ("Module temperature", _temperature(models, daylight)),
        ("Partial shade", partial_shade[models.partial_shade]),
        ("System loss", f"{100 * models.system_loss:g}%"),
        (
            "Inverter",
            f"{100 * models.inverter_efficiency:g}% efficient, DC to AC ratio {models.dc_ac_ratio:g}",
        ),
        ("K_oth", f"{models.k_oth:g}, as stated" if models.k_oth else "JIS C 8907"),
    )


def _albedo(models: Models, daylight: Daylight) -> str:
    if isinstance(models.albedo, tuple):
        return "by month: " + ", ".join(f"{value:g}" for value in models.albedo)
    if not isinstance(models.albedo, str):
        return f"{models.albedo:g}"
    if models.albedo == "file" and daylight.albedo is not None:
        return "from the weather file"
    if models.albedo == "snow" and daylight.snow_depth is not None:
        return f"{BARE_ALBEDO}, and {models.snow_albedo:g} under snow"
    return f"{BARE_ALBEDO}"


def _temperature(models: Models, daylight: Daylight) -> str:
    name = {"noct": "SAM's NOCT model", "jis": "JIS C 8907"}[models.temperature]
    parts = [f"{name}, by mounting", f"{100 * temperature_coefficient(models):g}% of power per kelvin"]
    if daylight.temp_air is None:
        parts.append(f"air assumed at {ASSUMED_AIR_C:g} °C")
    if daylight.wind_speed is None:
        parts.append(f"wind assumed at {ASSUMED_WIND_M_S:g} m/s")
    return "; ".join(parts)


def warnings(survey: Survey, weather: Weather, daylight: Daylight, modules: pd.DataFrame) -> Iterator[str]:
    if daylight.temp_air is None and not weather.is_clear_sky:
        yield (
            f"The weather has no air temperature, so {ASSUMED_AIR_C:g} °C was assumed. Each 10 °C more in "
            "daytime takes about 4% from the energy. Use a file with temperatures for a closer figure."
        )
    yield from _albedo_warnings(survey.models, daylight)
    buried = modules["array"][modules["sky_loss"] > _BURIED_SKY_LOSS].value_counts()
    for array in survey.arrays:
        yield from _array_warnings(array, survey.site.latitude, buried.get(array.name, 0))


def _albedo_warnings(models: Models, daylight: Daylight) -> Iterator[str]:
    cure = "Give `albedo` under [models] as a number, or as twelve for the months."
    if models.albedo == "snow" and daylight.snow_depth is None:
        yield f"The weather has no snow depth, so the albedo was {BARE_ALBEDO} all year. {cure}"
    elif models.albedo == "file" and daylight.albedo is None:
        yield f"The weather has no albedo, so {BARE_ALBEDO} was used. {cure}"
    elif models.albedo == "file" and daylight.albedo is not None:
        lacking = (~is_albedo(daylight.albedo)).sum() / max(len(daylight.albedo), 1)
        if lacking > 0.05:
            yield f"The weather has no albedo {lacking:.0%} of the time, so {BARE_ALBEDO} was used. {cure}"


def _array_warnings(array: Array, latitude: float, buried: int) -> Iterator[str]:
    if buried:
        yield (
            f'Array "{array.name}" has modules that see almost no sky ({buried} of {array.module_count}), as '
            "if inside or under something. Check the z of its origin against the obstacles' heights."
        )
    pole, equator, name = (0, 180, "north") if latitude > 0 else (180, 0, "south")
    from_pole_deg = abs((array.azimuth - pole + 180) % 360 - 180)
    if abs(latitude) > _TROPIC_DEG and array.tilt >= 10 and from_pole_deg < 30:
        yield (
            f'Array "{array.name}" faces {name}, away from the sun. If it should face the equator, set its '
            f"azimuth near {equator}: bearings run clockwise from north in both hemispheres."
        )
    rating_w_m2 = array.module_power / (array.module_width * array.module_height)
    if not 10 <= rating_w_m2 <= 1000:
        yield (
            f'The modules of array "{array.name}" are rated at {rating_w_m2:,.1f} W/m², and real ones are '
            "near 200. Check that `module_power` is one module's watts, and that its size is in metres."
        )
