"""CPU time and memory of the energy stage for a year of minutes, and the error of each obstacle's cost.

    python -m benchmarks.energy_speed

Fails if 130 modules take a second, or if any case needs 1.5 GB.
"""

import sys
import time
import tracemalloc

import numpy as np

from shadesurvey.energy.estimate import estimate
from shadesurvey.layout import Grid
from shadesurvey.scene import Obstacle, Scene
from shadesurvey.shadows.shade import shade
from shadesurvey.survey.array import Array
from shadesurvey.survey.survey import Survey
from tests.energy.sites import GREENSBORO, array, box, greensboro, run


def neighbours(count: int, nearest_m: float) -> tuple[Obstacle, ...]:
    """Buildings all round, and every third one a tree that is bare in winter."""
    random, found = np.random.default_rng(1), []
    for number in range(count):
        turn, far = random.uniform(0, 2 * np.pi), nearest_m + random.uniform(0, 30 + count / 2)
        x, y, top = far * np.sin(turn), far * np.cos(turn), random.uniform(6, 25)
        leaves = {"base": 3, "transmittance": (0.6,) * 4 + (0.1,) * 6 + (0.6,) * 2} if number % 3 == 0 else {}
        found.append(box((x - 4, x + 4), (y - 4, y + 4), top, str(number), **leaves))
    return tuple(found)


def rows(count: int, high: int, wide: int, turn_deg: float = 0) -> tuple[Array, ...]:
    pitch = 2.6 * high
    return tuple(
        array(
            name=str(row),
            origin=(-0.56 * wide, pitch * (row - count / 2), 1),
            tilt=20,
            azimuth=180 + turn_deg * row,
            rows=high,
            columns=wide,
        )
        for row in range(count)
    )


CASES = {
    "130 modules in 2 arrays, 10 obstacles": (rows(2, 5, 13, 1), neighbours(10, 22)),
    "200 modules, 30 obstacles": (rows(1, 10, 20), neighbours(30, 22)),
    "200 modules, 300 obstacles": (rows(1, 10, 20), neighbours(300, 22)),
    "2,000 modules, 30 obstacles": (rows(1, 40, 50), neighbours(30, 66)),
    "2,000 modules in 20 unlike arrays, 30 obstacles": (rows(20, 2, 50, 0.1), neighbours(30, 66)),
}


def measure(arrays: tuple[Array, ...], obstacles: tuple[Obstacle, ...]) -> tuple[float, float]:
    weather, minutes = greensboro()
    grids, scene = [Grid(one) for one in arrays], Scene(obstacles)
    cast = shade(scene, grids, minutes.sun, minutes.months)
    given = Survey(site=GREENSBORO, arrays=arrays), grids, scene, weather, minutes, cast
    start = time.process_time()
    estimate(*given)
    seconds = time.process_time() - start
    tracemalloc.start()
    estimate(*given)
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    return seconds, peak / 1e9


def check_costs(arrays: tuple[Array, ...], obstacles: tuple[Obstacle, ...]) -> None:
    minutes = greensboro()[1]
    whole = run(arrays, obstacles, minutes)
    print(f"Of {whole.system.year.energy_kwh:.0f} kWh, each obstacle's cost, and the gain on removing it:")
    for i, cost in enumerate(whole.obstacle_costs):
        without = run(arrays, obstacles[:i] + obstacles[i + 1 :], minutes)
        print(f"{cost.energy_kwh:9.1f} {without.system.year.energy_kwh - whole.system.year.energy_kwh:9.1f}")


def main() -> None:
    check_costs(*next(iter(CASES.values())))
    figures = []
    for name, case in CASES.items():
        figures.append(measure(*case))
        print(f"| {name} | {figures[-1][0]:.2f} s | {figures[-1][1]:.2f} GB |", flush=True)
    sys.exit(figures[0][0] >= 1 or max(gb for _, gb in figures) >= 1.5)


if __name__ == "__main__":
    main()
