import json
import tomllib

import pytest
from click.testing import CliRunner

from shadesurvey import load_survey
from shadesurvey.actions.init import init
from shadesurvey.cli.init import command
from shadesurvey.errors import InputError
from tests.photos.pictures import LENS, exif, fisheye, panorama, save, scenery, xmp

TOKYO = {"Latitude": (35, 42, 0), "LatitudeRef": "N", "Longitude": (139, 46, 12), "LongitudeRef": "E"}


def test_one_tagged_360_photo_gives_a_survey_that_loads(tmp_path):
    tags = exif(TOKYO, DateTimeOriginal="2025:06:21 12:00:00")
    save(tmp_path / "屋上 #1.JPG", panorama(), exif=tags, xmp=xmp(PoseHeadingDegrees=157.5))
    (tmp_path / "Tokyo.EPW").touch()
    CliRunner().invoke(command, [str(tmp_path)], catch_exceptions=False)
    survey, _ = load_survey(tmp_path)
    assert (survey.site.latitude, survey.site.longitude, survey.site.timezone) == (35.7, 139.77, "Asia/Tokyo")
    assert (survey.photos[0].file, survey.photos[0].heading) == ("屋上 #1.JPG", 157.5)
    assert survey.lens.projection == "equirectangular"
    assert 'file = "Tokyo.EPW"' in (tmp_path / "survey.toml").read_text("utf-8")


def test_a_baseline_is_never_guessed_but_is_ready_to_fill_in(tmp_path):
    tags = exif(TOKYO | {"ImgDirection": 90, "ImgDirectionRef": "M"}, orientation=6)
    save(tmp_path / "A.jpg", exif=tags)
    save(tmp_path / "B.jpg", fisheye(seed=1))
    (tmp_path / "phone.json").write_text(json.dumps(LENS))
    init(tmp_path)
    with pytest.raises(InputError, match=r"photos\[2\]\.position"):
        load_survey(tmp_path)
    text = (tmp_path / "survey.toml").read_text("utf-8")
    assert "they show at the right" in text
    (tmp_path / "survey.toml").write_text(text.replace("# position", "position"), "utf-8")
    survey, _ = load_survey(tmp_path)
    assert survey.lens.file == "phone.json"
    assert [(photo.heading, photo.magnetic) for photo in survey.photos] == [(90, True), (None, False)]


def test_strays_are_left_out_by_name_and_guesses_are_owned_up_to(tmp_path):
    for name, image in {"A.jpg": None, "A copy.jpg": None, "van.jpg": scenery()}.items():
        save(tmp_path / name, image)
    (tmp_path / "empty.jpg").touch()
    said = " ".join(init(tmp_path).warnings)
    data = tomllib.loads((tmp_path / "survey.toml").read_text("utf-8"))
    assert [photo["file"] for photo in data["photos"]] == ["A.jpg"]
    assert data["site"] == {}
    for words in (
        "A copy.jpg was left",
        "van.jpg was left",
        "empty.jpg was left",
        "lens is guessed",
        "no GPS",
    ):
        assert words in said


def test_an_existing_survey_is_kept(tmp_path):
    save(tmp_path / "A.jpg")
    (tmp_path / "survey.toml").write_text("mine")
    with pytest.raises(InputError, match="already"):
        init(tmp_path)
    assert (tmp_path / "survey.toml").read_text() == "mine"


def test_a_folder_with_no_photos_is_refused(tmp_path):
    with pytest.raises(InputError, match="no photos"):
        init(tmp_path)
