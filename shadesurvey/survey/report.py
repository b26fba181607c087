"""`[report]`: what the reports say besides the results."""

from typing import Literal

from shadesurvey.survey.base import Table


class ReportChoice(Table):
    company: str = ""
    logo: str | None = None
    client: str = ""
    notes: str = ""
    paper: Literal["A4", "Letter"] = "A4"
