"""`[weather]` and `[horizon]`."""

from shadesurvey.survey.base import Table


class WeatherChoice(Table):
    file: str | tuple[str, ...]


class HorizonChoice(Table):
    file: str
