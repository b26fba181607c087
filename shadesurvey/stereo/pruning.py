"""Dropping the pieces that mismatches and flaws in the masks leave behind."""

from dataclasses import dataclass
from typing import Self

import numpy as np

from shadesurvey.numeric import Floats, Ints
from shadesurvey.stereo.model import Model, Piece
from shadesurvey.stereo.panorama import CELL_AREAS, COLUMNS, LOW_ROW, ROWS
from shadesurvey.stereo.redraw import drawn
from shadesurvey.stereo.witness import Witness

_LARGE_DEG2 = 60


@dataclass(frozen=True, eq=False)
class _Sight:
    """The cells that a piece covers in one photo, as places in the flattened panorama, and their worth."""

    cells: Ints
    solid_deg2: Floats
    shown_deg2: float
    measured_deg2: float

    @classmethod
    def of(cls, piece: Piece, witness: Witness) -> Self:
        everywhere = drawn([piece.solid], witness.position).ravel()
        cells = np.flatnonzero(np.isfinite(everywhere[LOW_ROW * COLUMNS :])) + LOW_ROW * COLUMNS
        distance_m, sizes = everywhere[cells], CELL_AREAS[cells // COLUMNS, 0]
        shown = distance_m <= 1.02 * witness.drawn_m.ravel()[cells]
        measured = shown & (abs(witness.depth.known_m.ravel()[cells] / (distance_m + 1e-6) - 1) < 0.1)
        return cls(cells, sizes * witness.photo.solid.ravel()[cells], sizes @ shown, sizes @ measured)


def pruned(model: Model) -> Model:
    """A piece stays if it is large, or two photos measured it, or it alone explains part of a skyline."""
    sights = {piece: [_Sight.of(piece, witness) for witness in model.witnesses] for piece in model.pieces}
    layers = np.zeros((len(model.witnesses), ROWS * COLUMNS), np.int16)

    def count(piece: Piece, change: int) -> None:
        for layer, sight in zip(layers, sights[piece], strict=True):
            layer[sight.cells] += change

    def shown_deg2(piece: Piece) -> float:
        return max(sight.shown_deg2 for sight in sights[piece])

    def is_needed(piece: Piece) -> bool:
        if piece.kind == "roof" or _is_horizon(piece, model):
            return piece.kind == "roof"
        if shown_deg2(piece) > (1 if piece.kind == "tree" else _LARGE_DEG2):
            return True
        alone = (s.solid_deg2 @ (layer[s.cells] == 1) for layer, s in zip(layers, sights[piece], strict=True))
        return sorted(sight.measured_deg2 for sight in sights[piece])[-2] > 6 or max(alone) > 1.5

    for piece in model.pieces:
        count(piece, 1)
    for piece in sorted(model.pieces, key=shown_deg2):
        if not is_needed(piece):
            count(piece, -1)
            del sights[piece]
    for witness in model.witnesses:
        witness.drawn_m = drawn((piece.solid for piece in sights), witness.position)
    return Model(model.witnesses, model.ground_m, list(sights))


def _is_horizon(piece: Piece, model: Model) -> bool:
    """So far off, and so doubtful, that no place on a map could be given for it."""
    distance_m = np.linalg.norm(piece.solid.mean(axis=0)[:2] - piece.origin[:2])
    return piece.doubt > 0.35 and distance_m > 30 * max(w.depth.baseline_m for w in model.witnesses)
