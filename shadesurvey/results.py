"""Everything that one run finds, as the reports and the app read it."""

from dataclasses import dataclass
from pathlib import Path

from shadesurvey.doubt.interval import Doubt
from shadesurvey.energy.result import Energy
from shadesurvey.layout import Grid
from shadesurvey.photos.view import View
from shadesurvey.scene import Scene
from shadesurvey.shadows.shade import Shade
from shadesurvey.survey.survey import Survey
from shadesurvey.weather.table import Daylight, Weather


@dataclass(frozen=True, eq=False)
class Results:
    survey: Survey
    folder: Path
    views: tuple[View, ...]
    agreement: tuple[float, ...]
    """For each view, the IoU between its sky mask and the sky of the model redrawn from there."""
    scene: Scene
    grids: tuple[Grid, ...]
    weather: Weather
    daylight: Daylight
    shade: Shade
    energy: Energy
    doubt: Doubt
    warnings: tuple[str, ...]
