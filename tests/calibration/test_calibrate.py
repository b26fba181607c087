"""The `calibrate` and `board` commands."""

import json
import shutil

import numpy as np
import pypdf
import pytest
from click.testing import CliRunner
from PIL import Image

from shadesurvey.actions.board import write_board
from shadesurvey.actions.calibrate import calibrate
from shadesurvey.cli.calibrate import command
from shadesurvey.errors import InputError
from shadesurvey.photos.optics import read_lens
from shadesurvey_calibration.board.corners import Board, find_bent_corners
from shadesurvey_calibration.models import Fisheye
from tests.calibration.cameras import Camera, board_corners, board_photo, board_poses, write_boards
from tests.photos.pictures import save, scenery

CAMERA = Camera("equisolid", 190, "cut", (480, 360))
POSES = board_poses(CAMERA, 6)


@pytest.fixture(scope="module")
def boards(tmp_path_factory):
    return write_boards(tmp_path_factory.mktemp("plaques d'étalonnage"), CAMERA, POSES)


def test_photos_give_a_lens_a_picture_and_a_reason_for_each_left_out(boards, tmp_path):
    shutil.copy(boards / "1.jpg", tmp_path / "again.JPG")
    (tmp_path / "cut.jpg").write_bytes((boards / "2.jpg").read_bytes()[:5000])
    save(tmp_path / "turned.png", scenery((360, 480)))
    save(tmp_path / "wall.png", scenery(CAMERA.size))
    words = [str(boards / "*.JPG"), str(tmp_path), "--board", "9x6", "--out", str(tmp_path / "lens.json")]
    said = CliRunner().invoke(command, words, catch_exceptions=False).output
    for expected in (
        "again.JPG: It shows the same view as 1.jpg",
        "cut.jpg: The photo is damaged",
        "turned.png: It is 360×480",
        "wall.png: No whole 9x6 board",
        "Used 6 of 10",
        "on boards left out of the fit",
        "The boards reach",
    ):
        assert expected in said
    assert CAMERA.errors_deg(read_lens(tmp_path / "lens.json").lens).max() < 0.6
    assert json.loads((tmp_path / "lens.json").read_text())["fov"] == pytest.approx(190, abs=2)
    with Image.open(tmp_path / "lens-calibration.png") as picture:
        assert picture.width > 1000


def test_counting_squares_for_corners_is_pointed_out(boards):
    with pytest.raises(InputError, match="looks like 9x6"):
        calibrate([boards / "1.jpg"], "10x7")


@pytest.mark.parametrize("board", ["9", "2x6", "nine by six", "900x600"])
def test_a_board_that_makes_no_sense_is_refused(boards, board):
    with pytest.raises(InputError, match="such as 9x6"):
        calibrate([boards], board)


def test_the_lens_file_never_replaces_a_photo(boards):
    with pytest.raises(InputError, match=r"must end in \.json"):
        CliRunner().invoke(command, [str(boards), "--out", str(boards / "1.jpg")], catch_exceptions=False)


def test_a_board_at_the_rim_is_found_by_straightening_it():
    rough = Fisheye.ideal("equidistant", CAMERA.size, (240, 180), CAMERA.radius_px)
    found = find_bent_corners(board_photo(CAMERA, POSES[1]), Board(9, 6), rough)
    apart = np.linalg.norm(found[:, None] - board_corners(CAMERA, POSES[1:2])[0], axis=-1)
    assert apart.min(axis=0).max() < 0.5


@pytest.mark.parametrize(("paper", "width_mm", "square_mm"), [("a4", 297, 25), ("letter", 279.4, 20)])
def test_the_printed_board_is_at_true_scale(tmp_path, paper, width_mm, square_mm):
    write_board(tmp_path / "board.pdf", "9x6", paper, None if paper == "a4" else square_mm)
    (page,) = pypdf.PdfReader(tmp_path / "board.pdf").pages
    boxes = np.array([numbers for numbers, verb in page.get_contents().operations if verb == b"re"], float)
    mm = 25.4 / 72
    assert float(page.mediabox.width) * mm == pytest.approx(width_mm, abs=0.01)
    assert boxes[:, 2:] * mm == pytest.approx(np.full((35, 2), square_mm), abs=0.001)
    assert np.ptp(boxes[:, :2], axis=0) * mm == pytest.approx([9 * square_mm, 6 * square_mm], abs=0.001)


@pytest.mark.parametrize("square_mm", [40, 0, float("nan")])
def test_squares_that_do_not_fit_the_paper_are_refused(tmp_path, square_mm):
    with pytest.raises(InputError, match="from 5 to 25 mm"):
        write_board(tmp_path / "board.pdf", square_mm=square_mm)
