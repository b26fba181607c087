"""`[[arrays]]`: a plane grid of modules, and how it is wired."""

from typing import Literal, Self

from pydantic import Field, model_validator

from shadesurvey.survey.base import Bearing, Name, Point, Table


class Array(Table):
    name: Name
    origin: Point
    tilt: float = Field(ge=0, le=90)
    azimuth: Bearing
    rows: int = Field(ge=1, le=1000)
    columns: int = Field(ge=1, le=1000)
    module_width: float = Field(1.1, ge=0.01, le=20)
    module_height: float = Field(1.7, ge=0.01, le=20)
    gap: float = Field(0.02, ge=0, le=20)
    module_power: float = Field(400, gt=0, le=1e5)
    missing: tuple[tuple[int, int], ...] = ()
    """Row and column of each place in the grid that has no module."""
    mounting: Literal["rack", "roof", "integrated"] = "rack"
    cells: Literal["full", "half-cut"] = "half-cut"
    wiring: Literal["string", "module"] = "string"
    string_length: int | None = Field(None, ge=1)

    @model_validator(mode="after")
    def _gaps_are_in_the_grid(self) -> Self:
        for row, column in self.missing:
            if not (1 <= row <= self.rows and 1 <= column <= self.columns):
                raise ValueError(
                    f"`missing` names row {row}, column {column}, outside the {self.rows} by "
                    f"{self.columns} grid. Count rows and columns from 1."
                )
        if self.module_count == 0:
            raise ValueError("`missing` leaves no modules. Keep at least one, or remove the array.")
        return self

    @property
    def module_count(self) -> int:
        return self.rows * self.columns - len(set(self.missing))

    @property
    def rated_kw(self) -> float:
        return self.module_count * self.module_power / 1000
