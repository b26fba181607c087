"""What instruments would read under the made-up weather, by pvlib's transposition."""

import pandas as pd
import pvlib
from click.testing import CliRunner

from shadesurvey.cli.measure import command
from tests.weather import writers
from tests.weather.truth import TOKYO, instants, save

PLACE = ("--latitude", TOKYO.latitude, "--longitude", TOKYO.longitude, "--timezone", TOKYO.timezone)


def sky(start="2023-06-13", days=2, step="10min"):
    """Instants of weather, with the sun's `zenith` and `azimuth`."""
    first = pd.Timestamp(start, tz="Asia/Tokyo")
    times = pd.date_range(first, first + pd.Timedelta(days=days), freq=step, inclusive="left")
    sun = pvlib.solarposition.ephemeris(times, TOKYO.latitude, TOKYO.longitude)
    return instants(times, TOKYO).assign(zenith=sun["apparent_zenith"], azimuth=sun["azimuth"])


def on_plane(table, tilt, azimuth, model="perez", albedo=0.2):
    extra = pvlib.irradiance.get_extra_radiation(table.index)
    light = (table[name] for name in ("zenith", "azimuth", "dni", "ghi", "dhi"))
    return pvlib.irradiance.get_total_irradiance(
        tilt, azimuth, *light, extra, albedo=albedo, model=model
    ).fillna(0)


def log(folder, table, name="log.csv"):
    return save(folder, writers.logger(table, late_min=0), name)


def measure(*words, label="instant"):
    """The facts that the command prints, by their headings, and its `warnings`."""
    result = CliRunner().invoke(command, [*map(str, words), "--label", label], catch_exceptions=False)
    assert result.exit_code == 0, result.stderr
    facts = {line[:20].strip(): line[21:] for line in result.stdout.splitlines()}
    return facts | {"warnings": result.stderr}
