"""Finding a chessboard's inner corners in a grey photo."""

import re
from dataclasses import dataclass
from typing import Self

import cv2
import numpy as np

from shadesurvey_calibration.arrays import Bytes, Floats
from shadesurvey_calibration.circle import Circle
from shadesurvey_calibration.errors import LensError
from shadesurvey_calibration.models import Fisheye

_SEARCH_PIXELS = 1_300_000
_FLAGS = cv2.CALIB_CB_EXHAUSTIVE | cv2.CALIB_CB_ACCURACY
_STRAIGHT_SIDE_PX = 640
_STRAIGHT_HALF_DEG = 65


@dataclass(frozen=True)
class Board:
    """Counted in inner corners, where four squares meet."""

    columns: int
    rows: int

    @classmethod
    def parse(cls, text: str) -> Self:
        found = re.fullmatch(r"\s*(\d{1,2})\s*[xX×*,]\s*(\d{1,2})\s*", text)
        if not found or not all(3 <= int(count) <= 40 for count in found.groups()):
            cure = "Give its inner corners across and down, each from 3 to 40, such as 9x6."
            raise LensError(f'"{text}" is not the size of a board.', cure)
        return cls(int(found[1]), int(found[2]))

    def __str__(self) -> str:
        return f"{self.columns}x{self.rows}"

    @property
    def points(self) -> Floats:
        """The corners (n, 2), row by row, in squares from the middle of the board."""
        grid = np.mgrid[: self.rows, : self.columns][::-1].reshape(2, -1).T
        return grid - grid.mean(axis=0)


def find_corners(grey: Bytes, board: Board, circle: Circle | None = None) -> Floats | None:
    """Pixels (n, 2) in the order of `board.points`, or None unless the whole board is found."""
    part, origin, scale = _search_area(grey, circle)
    found, corners = cv2.findChessboardCornersSB(part, (board.columns, board.rows), flags=_FLAGS)
    if not found:
        return None
    pixels = (corners.reshape(-1, 2).astype(float) + 0.5) / scale - 0.5 + origin
    return pixels if scale.min() > 0.7 else _polished(grey, pixels, board)


def find_bent_corners(grey: Bytes, board: Board, lens: Fisheye) -> Floats | None:
    """Find a board that is too bent for `find_corners`, by straightening it with a rough `lens`."""
    shrink = min(1.0, 2 * _STRAIGHT_SIDE_PX / (np.pi * lens.focal[0]))
    small = cv2.resize(grey, None, fx=shrink, fy=shrink, interpolation=cv2.INTER_AREA)
    small_lens = lens.resized((small.shape[1], small.shape[0]))
    grid = np.mgrid[:_STRAIGHT_SIDE_PX, :_STRAIGHT_SIDE_PX][::-1].transpose(1, 2, 0).astype(np.float32)
    for turn in _looks(lens):
        places = small_lens.pixels(_straight_rays(grid) @ turn.astype(np.float32))
        straight = cv2.remap(small, places[..., 0], places[..., 1], cv2.INTER_CUBIC)
        found, corners = cv2.findChessboardCornersSB(straight, (board.columns, board.rows))
        if found:
            return _polished(
                grey, lens.pixels(_straight_rays(corners.reshape(-1, 2).astype(float)) @ turn), board
            )
    return None


def count_corners(grey: Bytes, circle: Circle | None = None) -> Board | None:
    """The size of whatever board the photo shows."""
    part = _search_area(grey, circle)[0]
    found, _, grid = cv2.findChessboardCornersSBWithMeta(part, (3, 3), cv2.CALIB_CB_LARGER)
    return Board(max(grid.shape), min(grid.shape)) if found and min(grid.shape) > 3 else None


def _search_area(grey: Bytes, circle: Circle | None) -> tuple[Bytes, Floats, Floats]:
    """The photo, or the circle of a large one at a workable size; with its origin and scale."""
    origin = np.zeros(2, int)
    if circle and grey.size > _SEARCH_PIXELS:
        origin = np.maximum(np.array(circle.centre) - 1.03 * circle.radius_px, 0).astype(int)
        end = (np.array(circle.centre) + 1.03 * circle.radius_px).astype(int)
        grey = grey[origin[1] : end[1], origin[0] : end[0]]
    size = np.array(grey.shape[::-1])
    small = np.rint(size * min(1.0, np.sqrt(_SEARCH_PIXELS / grey.size))).astype(int)
    part = np.asarray(cv2.resize(grey, small.tolist(), interpolation=cv2.INTER_AREA), np.uint8)
    return part, origin.astype(float), small / size


def _polished(grey: Bytes, pixels: Floats, board: Board) -> Floats:
    """Corners placed again on the photo itself, in a window that stays clear of their neighbours."""
    grid = pixels.reshape(board.rows, board.columns, 2)
    spacing_px = min(np.linalg.norm(np.diff(grid, axis=axis), axis=-1).min() for axis in (0, 1))
    half_px = int(np.clip(0.4 * spacing_px, 2, 15))
    inside = pixels.clip(0, np.array(grey.shape[::-1]) - 1).astype(np.float32).reshape(-1, 1, 2)
    stop = (cv2.TERM_CRITERIA_EPS | cv2.TERM_CRITERIA_COUNT, 40, 0.005)
    return cv2.cornerSubPix(grey, inside, (half_px, half_px), (-1, -1), stop).reshape(-1, 2).astype(float)


def _looks(lens: Fisheye) -> list[Floats]:
    """Rotations whose last rows are the axes of ordinary cameras that between them cover the lens's field."""
    off_axis = np.radians(min(lens.fov_deg / 2 - 30, 70))
    around = np.arange(8) * np.pi / 4
    vectors = [np.zeros(3), *(off_axis * np.array([np.cos(a), np.sin(a), 0]) for a in around)]
    return [np.asarray(cv2.Rodrigues(vector)[0], float) for vector in vectors]


def _straight_rays(pixels: Floats) -> Floats:
    half_px = _STRAIGHT_SIDE_PX / 2
    flat = (pixels - half_px) * float(np.tan(np.radians(_STRAIGHT_HALF_DEG)) / half_px)
    return np.concatenate([flat, np.ones_like(flat[..., :1])], axis=-1)
