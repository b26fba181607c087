"""The model as it is built: the pieces placed so far, and what each photo has to say about the next."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from shadesurvey.numeric import Bools, Floats
from shadesurvey.scene import Kind
from shadesurvey.stereo.depth import Depth
from shadesurvey.stereo.panorama import LEVEL_ROW, LOW_ROW, Panorama, area, cell
from shadesurvey.stereo.raster import grow, shrink
from shadesurvey.stereo.redraw import blank, draw

IN_FRONT = 0.78
"""A point at less than this share of a measured distance stands in front of that surface."""
MATCH_DOUBT_DEG = 0.12


@dataclass(frozen=True, eq=False)
class Piece:
    """A convex solid, placed from a camera at `origin`. `doubt` is its distance's relative deviation."""

    solid: Floats
    kind: Kind
    origin: Floats
    doubt: float
    guessed_back: Floats | None = None
    """The direction of a thickness that no photo shows."""


@dataclass(eq=False)
class Witness:
    """One photo, with its depth, its foliage, and the model redrawn from its place."""

    photo: Panorama
    depth: Depth
    foliage: Bools
    drawn_m: Floats = field(default_factory=blank)

    @property
    def position(self) -> Floats:
        return self.photo.position

    @cached_property
    def sky(self) -> Bools:
        """Sky above the level and outside the crowns."""
        sky = self.photo.sky & ~self.foliage
        sky[:LEVEL_ROW] = False
        return sky

    @cached_property
    def fringe(self) -> Bools:
        """The crowns and their edges, where leaves mix with what is behind and are no longer green."""
        return grow(self.foliage, 6)

    @cached_property
    def clear_m(self) -> Floats:
        """How far the air is surely clear in each cell, allowing half a degree at every edge."""
        known = np.where(shrink(self.depth.trusted & ~self.foliage, 2), self.depth.known_m * IN_FRONT, 0)
        return np.where(shrink(self.sky, 2), np.inf, known)

    def sees_through(self, points: Floats) -> Bools:
        offsets = points - self.position
        return np.hypot(offsets[..., 0], offsets[..., 1]) < self.clear_m[cell(offsets)]


@dataclass(eq=False)
class Model:
    witnesses: Sequence[Witness]
    ground_m: float
    pose_doubt_deg: float
    pieces: list[Piece] = field(default_factory=list)

    def add(self, piece: Piece) -> None:
        self.pieces.append(piece)
        for witness in self.witnesses:
            draw(piece.solid, witness.position, witness.drawn_m)

    def prune(self) -> None:
        """Drop the specks that mismatches leave: pieces that fill no square degree of any photo."""

        def shown_deg2(piece: Piece, witness: Witness) -> float:
            distance_m = draw(piece.solid, witness.position, blank())
            distance_m[:LOW_ROW] = np.inf
            return area(np.isfinite(distance_m) & (distance_m <= 1.02 * witness.drawn_m))

        self.pieces = [
            piece
            for piece in self.pieces
            if piece.kind == "roof" or any(shown_deg2(piece, witness) > 1 for witness in self.witnesses)
        ]

    def others(self, own: Witness) -> list[Witness]:
        return [witness for witness in self.witnesses if witness is not own]

    def forbids(self, points: Floats) -> Bools:
        """Whether any photo saw the sky, or something farther, through each point (..., 3)."""
        return np.any([witness.sees_through(points) for witness in self.witnesses], axis=0)

    def parallax_deg(self, point: Floats, own: Witness) -> float:
        """The angle at a point between a camera and its nearest neighbours, in the best case."""
        near = [
            w
            for w in self.others(own)
            if np.linalg.norm(w.position - own.position) < 3 * own.depth.baseline_m
        ]
        ours, theirs = point - own.position, point - np.array([witness.position for witness in near])
        return float(
            np.degrees(np.arctan2(np.linalg.norm(np.cross(theirs, ours), axis=1), theirs @ ours)).max()
        )

    def doubt(self, point: Floats, own: Witness) -> float:
        """The relative standard deviation of a measured distance."""
        angle_deg = np.hypot(MATCH_DOUBT_DEG, self.pose_doubt_deg)
        return float(min(np.hypot(angle_deg / max(self.parallax_deg(point, own), 1e-3), 0.012), 0.7))
