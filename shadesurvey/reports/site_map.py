"""The obstacles as the report numbers them, costliest first, and the piece of ground that it draws."""

from dataclasses import dataclass

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from shadesurvey.frames import bearing_elevation
from shadesurvey.results import Results
from shadesurvey.scene import Obstacle
from shadesurvey.shadows.project import Bounds
from shadesurvey.stereo.solids import footprint

_WORTH_DRAWING = 0.02
"""An obstacle that costs this share of the costliest one is always on the plan."""
_LEAST_REACH_M = 30


@dataclass(frozen=True, eq=False)
class Thing:
    number: int
    obstacle: Obstacle
    footprint: BaseGeometry
    height_m: float
    """Above the scene's ground."""
    distance_m: float
    """In plan, from its nearest edge to the middle of the nearest module."""
    bearing_deg: float
    """Of its middle, from the middle of all the modules."""
    cost_kwh: float


@dataclass(frozen=True, eq=False)
class SiteMap:
    things: tuple[Thing, ...]
    bounds: Bounds

    def shows(self, thing: Thing) -> bool:
        return bool(thing.footprint.intersects(shapely.box(*self.bounds)))


def site_map(results: Results) -> SiteMap:
    modules = np.concatenate([grid.centres for grid in results.grids])
    all_modules, costs = shapely.multipoints(modules[:, :2]), results.energy.obstacle_costs
    things = []
    for number, index in enumerate(sorted(range(len(costs)), key=lambda i: -costs[i].energy_kwh), 1):
        obstacle = results.scene.obstacles[index]
        outline, (bearing, _) = footprint(obstacle), bearing_elevation(obstacle.centre - modules.mean(axis=0))
        height, distance = obstacle.top_m - results.scene.ground_m, outline.distance(all_modules)
        things.append(
            Thing(number, obstacle, outline, height, distance, float(bearing), costs[index].energy_kwh)
        )
    return SiteMap(tuple(things), _bounds(results, things))


def _bounds(results: Results, things: list[Thing]) -> Bounds:
    """Everything, but for far things that cost next to nothing and would shrink the rest."""
    points = [grid.corners.reshape(-1, 3) for grid in results.grids] + [
        view.position for view in results.views
    ]
    own = shapely.multipoints(np.vstack(points)[:, :2]).envelope
    costly = [thing for thing in things if thing.cost_kwh > max(_WORTH_DRAWING * things[0].cost_kwh, 0)]
    reach = 2 * max([_LEAST_REACH_M, *(thing.distance_m for thing in costly)])
    near = [
        thing.footprint.envelope & own.buffer(reach).envelope for thing in things if thing.distance_m < reach
    ]
    x0, y0, x1, y1 = shapely.total_bounds([own, *near])
    margin = max(0.05 * max(x1 - x0, y1 - y0), 2)
    return x0 - margin, y0 - margin, x1 + margin, y1 + margin
