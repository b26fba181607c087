"""A chessboard to print, as a PDF at true scale."""

import io
import math

from reportlab.lib.pagesizes import A3, A4, LETTER, TABLOID, landscape
from reportlab.lib.units import mm
from reportlab.pdfgen.canvas import Canvas

from shadesurvey_calibration.board.corners import Board
from shadesurvey_calibration.errors import LensError

PAPERS = {"a4": A4, "a3": A3, "letter": LETTER, "tabloid": TABLOID}
_MARGIN_MM = 17
"""White all round, which the corner finder needs; the ruler and caption are at its outer edge."""
_LEAST_SQUARE_MM = 5
_RULER_MM = 100


def square_size_mm(board: Board, paper: str, wanted_mm: float | None = None) -> float:
    """The size wanted, if it fits the paper; or else the largest whole number of millimetres that does."""
    room = [side / mm - 2 * _MARGIN_MM for side in landscape(PAPERS[paper])]
    largest = math.floor(min(side / count for side, count in zip(room, _squares(board), strict=True)))
    if largest < _LEAST_SQUARE_MM:
        raise LensError(
            f"A {board} board is too fine for this paper.", "Choose fewer corners or larger paper."
        )
    if wanted_mm is not None and not _LEAST_SQUARE_MM <= wanted_mm <= largest:
        cause = (
            f"The squares of a {board} board on this paper can be from {_LEAST_SQUARE_MM} to {largest} mm."
        )
        raise LensError(cause, "Choose a size in that range, or other paper.")
    return wanted_mm or largest


def board_pdf(board: Board, paper: str, square_mm: float) -> bytes:
    content, page = io.BytesIO(), landscape(PAPERS[paper])
    canvas = Canvas(content, page)
    canvas.setTitle(f"Calibration board {board}")
    canvas.setViewerPreference("PrintScaling", "None")
    (across, down), side = _squares(board), square_mm * mm
    left, bottom = (page[0] - across * side) / 2, (page[1] - down * side) / 2
    for column in range(across):
        for row in range(column % 2, down, 2):
            canvas.rect(left + column * side, bottom + row * side, side, side, stroke=0, fill=1)
    _caption(canvas, f"--board {board}     {square_mm:g} mm squares     Print at 100% and glue it flat.")
    canvas.save()
    return content.getvalue()


def _squares(board: Board) -> tuple[int, int]:
    return max(board.columns, board.rows) + 1, min(board.columns, board.rows) + 1


def _caption(canvas: Canvas, words: str) -> None:
    left, line = _MARGIN_MM * mm, 7 * mm
    canvas.setFillGray(0.4)
    canvas.setStrokeGray(0.4)
    canvas.setLineWidth(0.4)
    canvas.line(left, line, left + _RULER_MM * mm, line)
    for mark_mm in range(0, _RULER_MM + 1, 10):
        canvas.line(left + mark_mm * mm, line, left + mark_mm * mm, line + 1.5 * mm)
    canvas.setFont("Helvetica", 8)
    canvas.drawString(left + (_RULER_MM + 2) * mm, line, f"{_RULER_MM} mm          {words}")
