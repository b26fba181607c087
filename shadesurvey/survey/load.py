"""From a survey file to a `Survey` that can be trusted."""

from collections.abc import Iterator
from datetime import datetime
from os import PathLike
from pathlib import Path
from typing import Any

from pydantic import BaseModel, ValidationError

from shadesurvey.errors import InputError, Key
from shadesurvey.survey import rules
from shadesurvey.survey.explain import explain, wrong_kind
from shadesurvey.survey.survey import FORMAT, Survey
from shadesurvey.survey.syntax import parse_toml, read_text

FILE_NAME = "survey.toml"


def survey_file(path: str | PathLike[str]) -> Path:
    """The survey file, given itself or its folder."""
    path = Path(path)
    if not path.is_dir():
        return path
    if not (path / FILE_NAME).exists():
        raise InputError(path, f"The folder has no {FILE_NAME}.", "Start one with `shadesurvey init`.")
    return path / FILE_NAME


def load_survey(path: str | PathLike[str]) -> tuple[Survey, Path]:
    """The survey in a file or folder, and the folder that its paths are relative to."""
    file = survey_file(path)
    return parse_survey(parse_toml(read_text(file), file), file), file.parent


def parse_survey(data: dict[str, Any], file: str | PathLike[str]) -> Survey:
    """The survey, or else its first fault as an `InputError`."""
    survey, faults = check_survey(data, file)
    if survey is None:
        raise faults[0]
    return survey


def check_survey(data: dict[str, Any], file: str | PathLike[str]) -> tuple[Survey | None, list[InputError]]:
    """The survey and no faults, or no survey and every fault found."""
    stated = data.get("format", FORMAT)
    if isinstance(stated, int) and stated > FORMAT:
        cause = f"The file is of format {stated}, and this version of shadesurvey reads format {FORMAT}."
        return None, [InputError(file, cause, "Upgrade shadesurvey.", ("format",))]
    try:
        survey = Survey.model_validate(data)
    except ValidationError as error:
        return None, explain(error, data, str(file), Survey)
    faults = [*_misread(data, survey, str(file), ()), *rules.faults(survey, str(file))]
    return (None if faults else survey), faults


def _misread(stated: Any, parsed: Any, file: str, key: Key) -> Iterator[InputError]:
    """Values that pydantic converts but nobody means: true as 1, and a number or a bare date as a time."""
    if isinstance(parsed, BaseModel) and isinstance(stated, dict):
        for name, value in stated.items():
            yield from _misread(value, getattr(parsed, name, value), file, (*key, name))
    elif isinstance(parsed, tuple) and isinstance(stated, list | tuple):
        for index, pair in enumerate(zip(stated, parsed, strict=False)):
            yield from _misread(*pair, file, (*key, index))
    elif isinstance(stated, bool) and not isinstance(parsed, bool):
        yield InputError(file, *wrong_kind("float", stated), key)
    elif isinstance(parsed, datetime) and ":" not in str(stated):
        yield InputError(file, *wrong_kind("datetime", stated), key)
