"""Show how weather files are read, write them out by the minute, and download a typical year."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, TypeVar

import numpy as np
import pandas as pd
from pydantic import BaseModel, ValidationError

from shadesurvey.errors import InputError
from shadesurvey.files import locate, replacing, write_file
from shadesurvey.progress import Progress, part, silent
from shadesurvey.survey.document import Document
from shadesurvey.survey.explain import explain
from shadesurvey.survey.load import load_survey
from shadesurvey.survey.site import Site
from shadesurvey.survey.weather import WeatherChoice
from shadesurvey.weather.complete import complete
from shadesurvey.weather.download import download_typical_year
from shadesurvey.weather.files import as_record, describe, read_files
from shadesurvey.weather.load import load_weather, one_year
from shadesurvey.weather.readings import Readings
from shadesurvey.weather.record import Record
from shadesurvey.weather.spread import spread
from shadesurvey.weather.station import brought_to_site
from shadesurvey.weather.table import LIGHT, Weather

T = TypeVar("T", bound=BaseModel)
_KEYS_OF_ONE_FILE = ("clock", "label", "date_order", "columns", "units")


@dataclass(frozen=True)
class Stated:
    """What the user says besides naming files, as keys of `[site]` and of `[weather]`."""

    site: Mapping[str, Any] = field(default_factory=dict)
    weather: Mapping[str, Any] = field(default_factory=dict)

    def choice(self, files: Sequence[Path]) -> WeatherChoice:
        return _validated(WeatherChoice, {"file": [str(file) for file in files], **self.weather})

    def site_of(self, files: Sequence[tuple[Path, Readings]]) -> Site:
        """The stated place, or else the files' own."""
        station = next((readings.station for _, readings in files if readings.station), None)
        own = {"latitude": station.latitude, "longitude": station.longitude} if station else {}
        if not {"latitude", "longitude"} <= {*own, *self.site}:
            cure = "Give --latitude and --longitude; south and west are negative."
            raise InputError(files[0][0], "The file does not say where it was recorded.", cure)
        return _validated(Site, {**own, **self.site})


def inspect_weather(
    paths: Sequence[Path], stated: Stated, out: Path | None = None, progress: Progress = silent
) -> Weather:
    """The year that a survey would use, from weather files or from those that one survey names.

    `out` gets every minute of the files, however many years they hold.
    """
    folder, year = Path(), None
    if len(paths) == 1 and (paths[0].is_dir() or paths[0].suffix.lower() == ".toml"):
        survey, folder = load_survey(paths[0])
        if survey.weather is None:
            raise InputError(paths[0], "The survey names no weather.", "Add [weather], or use --download.")
        own = Stated(survey.site.model_dump(), survey.weather.model_dump())
        stated, year = Stated({**own.site, **stated.site}, {**own.weather, **stated.weather}), survey.year
    choice = stated.choice(paths)
    if out and any(
        out.resolve() == locate(folder, name).resolve() for name in (*choice.files, *map(str, paths))
    ):
        raise InputError(out, "This file is being read, and would be lost.", "Choose another name for --out.")
    description = describe(choice)
    files = read_files(choice.files, folder, description, part(progress, 0, 0.3))
    site = stated.site_of(files)
    progress("Checking the weather", 0.3)
    record = brought_to_site(as_record(files, description, site, year), site)
    record = complete(record, site, choice.separation, choice.lcl)
    weather = one_year(record, site, year)
    if out:
        _write_minutes(record, site, out, part(progress, 0.5, 1))
    sums = ", ".join(f"{name} {weather.minutes[name].sum() / 60e3:,.1f}" for name in LIGHT)
    return replace(weather, facts=(*weather.facts, ("Sums, kWh/m²", sums)))


def download_beside(site: Site, folder: Path) -> str:
    """Keep PVGIS's typical year for the site in `folder`, once it is known to be readable; give its name."""
    name = f"pvgis_{site.latitude:.3f}_{site.longitude:.3f}.json"
    text = download_typical_year(site.latitude, site.longitude)
    with TemporaryDirectory() as scratch:
        write_file(Path(scratch, name), text)
        try:
            load_weather(WeatherChoice(file=name), site, None, Path(scratch))
        except InputError as error:
            raise InputError("PVGIS", error.cause, "Try again later.") from None
    write_file(folder / name, text)
    return name


def use_weather_file(document: Document, name: str) -> None:
    """Name a file under `[weather]`, and drop the keys that described the one before."""
    for key in _KEYS_OF_ONE_FILE:
        document.remove(("weather", key))
    document.set(("weather", "file"), name)


def download_weather(survey_path: Path) -> Path:
    """Download a typical year for a survey, and make it the survey's weather."""
    document = Document.open(survey_path)
    name = download_beside(_validated(Site, document.get(("site",), {}), str(document.path)), document.folder)
    use_weather_file(document, name)
    document.save()
    return document.folder / name


def _validated(model: type[T], data: Mapping[str, Any], file: str = "") -> T:
    try:
        return model.model_validate(data)
    except ValidationError as error:
        raise explain(error, dict(data), file, model)[0] from None


def _write_minutes(record: Record, site: Site, out: Path, progress: Progress) -> None:
    done, total = 0, len(record.values) * record.step_min
    with replacing(out) as temporary, temporary.open("w", encoding="utf-8", newline="") as file:
        for piece in spread(record.values, record.step_min, site):
            progress("Writing the minutes", done / total)
            table = piece.round(3).set_axis(_iso(piece.index.tz_convert(site.zone)))
            table.to_csv(file, header=done == 0, index_label="time", lineterminator="\n")
            done += len(piece)


def _iso(times: pd.DatetimeIndex) -> np.ndarray:
    """Many times quicker than pandas' own formatting."""
    clock = times.tz_localize(None)
    codes, offsets = pd.factorize((clock - times.tz_convert(None)) // pd.Timedelta(minutes=1))
    endings = np.array([f"{'-' if m < 0 else '+'}{abs(m) // 60:02}:{abs(m) % 60:02}" for m in offsets])
    return np.char.add(np.datetime_as_string(clock.to_numpy(), "m"), endings[codes])
