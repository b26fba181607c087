"""Time the shade engine for a year of minutes, against a shapely loop and Embree.

    python benchmarks/shade_speed.py

Needs the `dev` extra. The exit status is 0 when every target is met.
"""

import subprocess
import sys
import time
from collections.abc import Callable
from typing import TypeVar

import numpy as np
import pandas as pd

from shadesurvey.frames import direction
from shadesurvey.layout import Grid
from shadesurvey.numeric import Floats, Ints
from shadesurvey.scene import Obstacle, Scene
from shadesurvey.shadows.bins import bin_suns
from shadesurvey.shadows.project import on_array
from shadesurvey.shadows.result import ArrayShade
from shadesurvey.shadows.shade import shade
from shadesurvey.shadows.shares import blocked_share
from shadesurvey.stereo.solids import faces, prism
from shadesurvey.sun import sun_directions
from shadesurvey.survey.array import Array

Result = TypeVar("Result")
Site = tuple[Scene, list[Grid]]


def year_of_suns() -> tuple[Floats, Ints]:
    times = pd.date_range("2025-01-01", "2026-01-01", freq="min", inclusive="left", tz="Asia/Hong_Kong")
    suns = sun_directions(times, 22.28, 114.175)
    up = suns[:, 2] > 0
    return suns[up], times.month.to_numpy()[up]


def array(rows: int, columns: int, north_m: float = 0, tilt: float = 15) -> Grid:
    origin = (-columns * 0.56, north_m - rows * 0.83, 10)
    return Grid(Array(name="roof", origin=origin, tilt=tilt, azimuth=180, rows=rows, columns=columns))


def buildings(count: int, nearest_m: float, furthest_m: float) -> tuple[Obstacle, ...]:
    """Boxes 10 to 30 m wide and 15 to 80 m high, turned at random, in a ring."""
    random = np.random.default_rng(1)
    found = []
    for i in range(count):
        centre = direction(random.uniform(0, 360), 0) * random.uniform(nearest_m, furthest_m)
        sides = direction(random.uniform(0, 90) + np.array([0, 90]), 0) * random.uniform(5, 15, (2, 1))
        top = centre + np.array([(-1, -1), (1, -1), (1, 1), (-1, 1)]) @ sides + (0, 0, random.uniform(15, 80))
        found.append(Obstacle(f"building {i}", prism(top, 0)))
    return tuple(found)


def surveyed() -> Site:
    """As photos give it: 25 buildings of 28 slices each, and 10 crowns of 30 hulls, half of them deciduous."""
    random = np.random.default_rng(2)
    found = []
    for box in buildings(25, 50, 150):
        a, b, _, d = box.solids[0][:4]
        steps = [a + (b - a) * i / 28 for i in range(29)]
        tops = [np.array([*steps[i : i + 2], steps[i + 1] + d - a, steps[i] + d - a]) for i in range(28)]
        found.append(Obstacle(box.name, tuple(prism(top * (1, 1, random.uniform(0.5, 0.55)), 0)[0] for top in tops)))
    for i in range(10):
        centre = direction(36 * i, 0) * random.uniform(14, 30) + (0, 0, random.uniform(12, 17))
        balls = [random.normal(size=(random.integers(10, 41), 3)) for _ in range(30)]
        hulls = [1.2 * ball / np.linalg.norm(ball, axis=1, keepdims=True) for ball in balls]
        light = (0.7,) * 4 + (0.2,) * 6 + (0.7,) * 2 if i % 2 else (0.0,) * 12
        found.append(Obstacle(f"tree {i}", tuple(hull + centre + random.uniform(-2.5, 2.5, 3) for hull in hulls), light))
    return Scene(tuple(found)), [array(5, 24)]


SITES: dict[str, Callable[[], Site]] = {
    "200 modules, 30 buildings": lambda: (Scene(buildings(30, 40, 150)), [array(10, 20)]),
    "2,000 modules": lambda: (Scene(buildings(30, 70, 180)), [array(25, 80)]),
    "2,000 modules in 20 rows": lambda: (
        Scene(buildings(30, 70, 180)),
        [array(2, 50, 4.5 * row - 43) for row in range(20)],
    ),
    "300 buildings": lambda: (Scene(buildings(300, 40, 400)), [array(10, 20)]),
    "120 modules, 1,000 surveyed solids": surveyed,
}


def timed(work: Callable[[], Result], repeats: int = 3) -> tuple[float, float, Result]:
    """The least wall and processor seconds of some runs, and the result."""
    seconds = []
    for _ in range(repeats):
        result = None  # let go of the last one first
        wall, processor = time.perf_counter(), time.process_time()
        result = work()
        seconds.append((time.perf_counter() - wall, time.process_time() - processor))
    wall, processor = np.min(seconds, axis=0)
    return wall, processor, result  # type: ignore[return-value]


def embree(scene: Scene, grid: Grid, suns: Floats) -> tuple[float, float, Floats]:
    """One ray from each module's centre to each sun before the plane. Only the casting is timed."""
    from embreex.mesh_construction import TriangleMesh
    from embreex.rtcore_scene import EmbreeScene

    world = EmbreeScene()
    TriangleMesh(world, np.concatenate([faces(s) for one in scene.obstacles for s in one.solids]).astype("f4"))
    hits, seconds = np.ones(len(suns)), np.zeros(2)
    facing = np.flatnonzero(suns @ grid.normal > 0)
    for minutes in np.array_split(facing, 200):
        origins = np.tile(grid.centres.astype("f4"), (len(minutes), 1))
        rays = np.repeat(suns[minutes].astype("f4"), len(grid), axis=0)
        *spent, found = timed(lambda: world.run(origins, rays, query="OCCLUDED"), 1)  # noqa: B023
        hits[minutes] = (found.reshape(-1, len(grid)) != -1).mean(axis=1)
        seconds += spent
    return seconds[0], seconds[1], hits


def shapely_loop(site: Site, suns: Floats, months: Ints, ours: ArrayShade) -> tuple[float, float, bool]:
    """Project 1,500 minutes, compare them with the engine's, and scale the time to the year."""
    minutes = np.linspace(0, len(suns) - 1, 1500).astype(int)
    wall, processor, found = timed(lambda: [on_array(*site, 0, suns[t], months[t]) for t in minutes], 1)
    wrong = np.array([one.touched for one in found]) != (ours.touched(minutes) > 0)
    error = np.abs(np.array([one.blocked for one in found]) - ours.blocked(minutes))
    print(f"Against shapely: {wrong.sum()} of {wrong.size:,} touches differ; a module's share by at most {error.max():.3f}")
    return wall * len(suns) / len(minutes), processor * len(suns) / len(minutes), not wrong.any()


def peak_gb(name: str) -> float:
    """The peak memory of a new process that shades one site. It is not measured on Windows."""
    if sys.platform == "win32":
        return float("nan")
    return float(subprocess.run([sys.executable, __file__, name], capture_output=True, check=True).stdout)


def report_own_peak(name: str) -> None:
    import resource

    shade(*SITES[name](), *year_of_suns())
    print(resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (1e9 if sys.platform == "darwin" else 1e9 / 1024))


def main() -> bool:
    peaks = {name: peak_gb(name) for name in SITES}  # first, as a child inherits its parent's peak
    suns, months = year_of_suns()
    sites = {name: make() for name, make in SITES.items()}
    first, scene_and_grids = next(iter(sites.items()))
    ours = shade(*scene_and_grids, suns, months).arrays[0]
    rows = {name: timed(lambda: shade(*site, suns, months))[:2] for name, site in sites.items()}  # noqa: B023
    *rows["Embree, first site"], hits = embree(scene_and_grids[0], scene_and_grids[1][0], suns)
    *rows["shapely loop, first site"], agrees = shapely_loop(scene_and_grids, suns, months, ours)
    print(f"Mean shaded area over {len(suns):,} minutes: ours {ours.rs_area.mean():.4f}, Embree's {hits.mean():.4f}")
    bins = bin_suns(suns, months, suns[:, 2])
    site = surveyed()
    rows[f"{len(bins.months):,} binned suns, last site"] = timed(
        lambda: blocked_share(*site, bins.directions, bins.weights, bins.months)
    )[:2]
    print(f"\n{'':36}{'wall s':>9}{'CPU s':>9}{'x first':>9}{'peak GB':>9}")
    for name, (wall, processor) in rows.items():
        peak = f"{peaks[name]:9.2f}" if name in peaks else ""
        print(f"{name:36}{wall:9.3f}{processor:9.3f}{wall / rows[first][0]:9.1f}{peak}")
    targets = {
        "the same touches as shapely": agrees,
        "four times as fast as Embree": rows["Embree, first site"][0] > 4 * rows[first][0],
        "large sites within twelve times": all(rows[name][0] <= 12 * rows[first][0] for name in list(sites)[1:4]),
        "under 4 GB": not any(peak >= 4 for peak in peaks.values()),
    }
    print("\n" + "; ".join(f"{target}: {'met' if met else 'MISSED'}" for target, met in targets.items()))
    return all(targets.values())


if __name__ == "__main__":
    if len(sys.argv) > 1:
        report_own_peak(sys.argv[1])
    else:
        sys.exit(not main())
