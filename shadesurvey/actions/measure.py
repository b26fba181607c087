"""Work back from instruments to the albedo, beam and diffuse, the glass loss and the LCL term."""

from collections.abc import Sequence
from pathlib import Path

from shadesurvey.actions.stated import Stated, require_apart
from shadesurvey.measurements import words
from shadesurvey.measurements.albedo import wall_albedo
from shadesurvey.measurements.east_west import east_west_parts
from shadesurvey.measurements.glass import glass_loss
from shadesurvey.measurements.lcl import fit_lcl
from shadesurvey.measurements.measured import Measured, screened
from shadesurvey.measurements.words import Finding
from shadesurvey.weather.files import as_record, read_files
from shadesurvey.weather.timed_csv import write_timed_csv


def read_measured(paths: Sequence[Path], stated: Stated, *instruments: str) -> Measured:
    description = stated.description(paths, instruments)
    files = read_files([str(path) for path in paths], Path(), description)
    site = stated.site_of(files)
    return screened(as_record(files, description, site, None), site)


def measure_albedo(paths: Sequence[Path], stated: Stated, azimuth_deg: float) -> Finding:
    measured = read_measured(paths, stated, "wall")
    return words.of_albedo(measured, wall_albedo(measured, azimuth_deg))


def measure_east_west(paths: Sequence[Path], stated: Stated, out: Path | None = None) -> Finding:
    require_apart(out, paths)
    measured = read_measured(paths, stated, "east", "west")
    parts = east_west_parts(measured)
    if out:
        write_timed_csv(out, [parts], measured.site.zone, "start")
    return words.of_east_west(measured, parts)


def measure_glass(
    paths: Sequence[Path], stated: Stated, rated_a: float, facing: tuple[float, float] | None = None
) -> Finding:
    measured = read_measured(paths, stated, "plane", "current")
    return words.of_glass(measured, glass_loss(measured, rated_a, facing))


def measure_lcl(paths: Sequence[Path], stated: Stated) -> Finding:
    measured = read_measured(paths, stated)
    return words.of_lcl(measured, fit_lcl(measured))
