"""Unshaded irradiation and energy beside PVWatts 8. Fails past 1% and 3%.

    python -m benchmarks.yield_against_pvwatts FOLDER

FOLDER holds hong-kong.epw, greensboro-tmy3.csv and brisbane-nsrdb.csv.
"""

import argparse
import sys
from pathlib import Path

from shadesurvey.survey.site import Site
from shadesurvey.survey.weather import WeatherChoice
from shadesurvey.weather.load import load_weather
from shadesurvey.weather.table import daylight
from tests.energy import pvwatts

CASES = {
    "hong-kong.epw": (Site(latitude=22.32, longitude=114.17), 15, 180),
    "greensboro-tmy3.csv": (Site(latitude=36.1, longitude=-79.95), 30, 180),
    "brisbane-nsrdb.csv": (Site(latitude=-27.35, longitude=152.66), 25, 0),
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("folder", type=Path)
    folder = parser.parse_args().folder
    worst_light = worst_energy = 0.0
    print("| File | Tilt | Azimuth | Mounting | kWh/m² | PVWatts | Apart | kWh/kW | PVWatts | Apart |")
    print("|---" * 10 + "|")
    for name, (site, tilt, equator) in CASES.items():
        weather = load_weather(WeatherChoice(file=name), site, None, folder)
        minutes = daylight(weather, site)
        for plane in (
            (tilt, equator, "rack"),
            (tilt, equator, "roof"),
            (90, equator, "rack"),
            (90, 90, "rack"),
            (90, 270, "rack"),
        ):
            light, energy = pvwatts.ours(site, weather, minutes, *plane)
            their_light, their_energy = pvwatts.theirs(folder / name, *plane)
            light_apart, energy_apart = light / their_light - 1, energy / their_energy - 1
            worst_light = max(worst_light, abs(light_apart))
            worst_energy = max(worst_energy, abs(energy_apart))
            print(
                f"| {name} | {' | '.join(map(str, plane))} | {light:.0f} | {their_light:.0f} | "
                f"{light_apart:+.2%} | {energy:.0f} | {their_energy:.0f} | {energy_apart:+.2%} |"
            )
    print(f"worst: irradiation {worst_light:.2%}, energy {worst_energy:.2%}")
    sys.exit(worst_light > 0.01 or worst_energy > 0.03)


if __name__ == "__main__":
    main()
