import json
from contextlib import suppress

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from shadesurvey.errors import InputError
from shadesurvey.photos.optics import read_lens
from shadesurvey_calibration.errors import LensError
from shadesurvey_calibration.lens_file import format_lens, parse_lens

GOOD = {
    "format": 1, "model": "kannala-brandt", "size": [3000, 2000], "focal": [601.6, 601.6],
    "centre": [1481.2, 1007.6], "k": [-0.0127, -0.0016, 0, 0], "fov": 186,
}  # fmt: skip
NUMBERS = st.floats() | st.integers() | st.floats(-2, 2) | st.integers(0, 4000)
VALUES = NUMBERS | st.none() | st.booleans() | st.text(max_size=3) | st.lists(NUMBERS, min_size=2, max_size=4)


@pytest.mark.parametrize("more", [{}, {"circle": None}, {"circle": [1480, 1000, 930], "rim_doubt": 0.4}])
def test_a_file_is_written_as_it_was_read(more):
    assert json.loads(format_lens(parse_lens(json.dumps(GOOD | more)))) == GOOD | more


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_file_saved_by_notepad_is_the_same_lens(tmp_path, encoding):
    (tmp_path / "lens.json").write_text(json.dumps(GOOD, indent=1), encoding, newline="\r\n")
    assert read_lens(tmp_path / "lens.json").lens.centre == (1481.2, 1007.6)


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"format": 2}, "Update shadesurvey"),
        ({"model": "pinhole"}, "`model`"),
        ({"focal": [float("nan"), 600]}, "`focal`"),
        ({"focal": [8, 8]}, "not millimetres"),
        ({"centre": [float("inf"), 0]}, "`centre`"),
        ({"centre": [0.5, 0.5]}, "`centre`"),
        ({"size": [0, 0]}, "`size`"),
        ({"k": [0, 0]}, "list of 4"),
        ({"k": [-0.3, 0, 0, 0]}, "usable only to 59°"),
        ({"fov": 3.2}, "degrees"),
        ({"circle": [0, 0, 900]}, "`circle`"),
        ({"rim_doubt": -1}, "`rim_doubt`"),
    ],
)
def test_impossible_numbers_are_refused_by_name(change, words):
    with pytest.raises(LensError, match=words):
        parse_lens(json.dumps(GOOD | change))


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (b"", "empty"),
        (json.dumps(GOOD).encode()[:60], "not valid JSON"),
        (b"[" * 100_000, "not valid JSON"),
        (b"\xff\xd8\xff\xe0\x00\x10JFIF\x00\x01", "not a text file"),
        (b" " * 1_600_000, "limit is 1 MB"),
    ],
    ids=["empty", "cut", "nested", "photo", "huge"],
)
def test_a_broken_file_is_named(tmp_path, content, words):
    (tmp_path / "lens.json").write_bytes(content)
    with pytest.raises(InputError, match=rf"lens\.json: .*{words}"):
        read_lens(tmp_path / "lens.json")


@given(st.dictionaries(st.sampled_from([*GOOD, "circle", "rim_doubt"]), VALUES, min_size=1, max_size=2))
def test_any_values_give_a_working_lens_or_a_message(change):
    with suppress(LensError):
        lens = parse_lens(json.dumps(GOOD | change)).lens
        ray = np.array([0.3, 0.2, 0.9]) / np.linalg.norm([0.3, 0.2, 0.9])
        assert lens.rays(lens.pixels(ray)) == pytest.approx(ray, abs=1e-4)
