"""`[models]`: how irradiance and yield are worked out."""

from shadesurvey.survey.base import Table


class Models(Table):
    pass
