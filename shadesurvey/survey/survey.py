"""The survey file as a whole."""

from typing import Literal, Self

from pydantic import Field, model_validator

from shadesurvey.survey.array import Array
from shadesurvey.survey.base import Table
from shadesurvey.survey.camera import LensChoice, Photo
from shadesurvey.survey.models import Models
from shadesurvey.survey.obstacle import Correction, StatedObstacle
from shadesurvey.survey.report import ReportChoice
from shadesurvey.survey.site import Site
from shadesurvey.survey.weather import HorizonChoice, WeatherChoice


class Survey(Table):
    """Paths in it are relative to its folder, which is passed beside it."""

    format: Literal[1] = 1
    name: str = "Survey"
    year: int | None = Field(None, ge=1900, le=2200)
    site: Site
    weather: WeatherChoice | None = None
    horizon: HorizonChoice | None = None
    lens: LensChoice | None = None
    photos: tuple[Photo, ...] = Field((), max_length=12)
    arrays: tuple[Array, ...] = Field(min_length=1)
    obstacles: tuple[StatedObstacle, ...] = ()
    corrections: tuple[Correction, ...] = ()
    models: Models = Models()
    report: ReportChoice = ReportChoice()

    @model_validator(mode="after")
    def _photos_have_a_lens(self) -> Self:
        if self.photos and self.lens is None:
            raise ValueError("There are photos but no [lens]. Add one with `file` or `projection`.")
        return self
