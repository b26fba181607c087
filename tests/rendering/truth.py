"""Each module's true losses, by casting rays at the true geometry."""

from dataclasses import dataclass
from functools import cache
from pathlib import Path

import numpy as np
import pandas as pd
import pvlib
from scipy.stats import qmc

from tests.rendering.rays import Caster


@dataclass(frozen=True)
class Place:
    latitude: float
    longitude: float
    timezone: str
    tmy3: str | None = None
    """One of the weather files that come with pvlib. Without it, the sky is clear all year."""

    @property
    def weather_path(self):
        return Path(pvlib.__file__).parent / "data" / self.tmy3

    def suns(self, times):
        sun = pvlib.solarposition.get_solarposition(times, self.latitude, self.longitude)
        return unit(sun.azimuth.to_numpy(), sun.apparent_elevation.to_numpy())


GREENSBORO = Place(36.1, -79.95, "America/New_York", "723170TYA.CSV")
SAND_POINT = Place(55.317, -160.517, "America/Anchorage", "703165TY.csv")
SYDNEY = Place(-33.87, 151.21, "Australia/Sydney")
NAIROBI = Place(-1.29, 36.82, "Africa/Nairobi")
YEAR = 2025


def unit(bearing_deg, elevation_deg):
    bearing, elevation = np.radians(bearing_deg), np.radians(elevation_deg)
    level = np.cos(elevation)
    return np.stack([np.sin(bearing) * level, np.cos(bearing) * level, np.sin(elevation)], axis=-1)


@cache
def year_of_beam(place):
    """Sun directions and DNI at every seventh daylight minute, from east to west."""
    times = pd.date_range(f"{YEAR}-01-01", f"{YEAR + 1}-01-01", freq="7min", tz="UTC", inclusive="left")
    if place.tmy3:
        hours, header = pvlib.iotools.read_tmy3(place.weather_path)
        dni = hours.dni.to_numpy()[(np.arange(len(times)) * 7 + int(header["TZ"] * 60)) // 60 % 8760]
    else:
        dni = pvlib.location.Location(place.latitude, place.longitude, altitude=0).get_clearsky(times).dni
    suns = place.suns(times)
    order = np.argsort(suns[:, 0])
    order = order[suns[order, 2] > 0]
    return suns[order], np.asarray(dni)[order]


def modules_of(array):
    """Row, column, and a corner with the two sides from it, for each module."""
    along = unit(array["azimuth"] - 90, 0.0)
    upslope = unit(array["azimuth"] + 180, array["tilt"])
    width, height, gap = array["module_width"], array["module_height"], array["gap"]
    for row, column in np.ndindex(array["rows"], array["columns"]):
        corner = array["origin"] + column * (width + gap) * along + row * (height + gap) * upslope
        yield row + 1, column + 1, corner, width * along, height * upslope


def true_losses(triangles, arrays, cameras, place, rays=2**15):
    """The table of answers. `one_photo_beam_loss` is what the nearest camera alone would say."""
    panels = [
        [(corner, corner + along, corner + along + up), (corner, corner + along + up, corner + up)]
        for array in arrays
        for _, _, corner, along, up in modules_of(array)
    ]
    site, built = Caster(triangles), Caster(np.concatenate([triangles, *panels]))
    samples = qmc.Sobol(3, seed=0).random(rays)
    suns, dni = year_of_beam(place)
    dome = np.arange(100_000) + 0.5
    patches = unit(dome * 137.50776405, np.degrees(np.arcsin(dome / len(dome))))
    rows = []
    for array in arrays:
        normal = unit(array["azimuth"], 90 - array["tilt"])
        beam = _draw(suns, dni * np.maximum(suns @ normal, 0), samples[:, 0])
        sky = _draw(patches, np.maximum(patches @ normal, 0), samples[:, 0])
        from_camera = [site.blocked(camera, beam).mean() for camera in cameras]
        for row, column, corner, along, up in modules_of(array):
            points = corner + samples[:, 1:] @ np.array([along, up]) + 0.002 * normal
            nearest = np.linalg.norm(cameras - points.mean(axis=0), axis=1).argmin()
            losses = built.blocked(points, beam).mean(), built.blocked(points, sky).mean()
            rows.append((array["name"], row, column, *losses, from_camera[nearest]))
    columns = ["array", "row", "column", "beam_loss", "sky_loss", "one_photo_beam_loss"]
    return pd.DataFrame(rows, columns=columns).round(5)


def _draw(directions, weights, quantiles):
    return directions[np.searchsorted(np.cumsum(weights), quantiles * weights.sum())]
