"""Spots that may be the same in two photos, judged by looks alone: no pose or position comes into it."""

from dataclasses import dataclass

import numpy as np

from shadesurvey.numeric import Bools, Floats, Ints
from shadesurvey.photos.orientation.alignment import align
from shadesurvey.photos.orientation.keypoints import STEPS_PX, Keypoints
from shadesurvey.photos.orientation.picture import Picture

MOST_MATCHES = 500


@dataclass(frozen=True, eq=False)
class Matches:
    """Rays (n, 3), each in its own camera's frame, and the doubt (n,) of each pairing in radians."""

    first: Floats
    second: Floats
    doubt: Floats

    def __len__(self) -> int:
        return len(self.doubt)

    def __getitem__(self, chosen: Bools | Ints) -> "Matches":
        return Matches(self.first[chosen], self.second[chosen], self.doubt[chosen])

    def __add__(self, other: "Matches") -> "Matches":
        return Matches(
            np.concatenate([self.first, other.first]),
            np.concatenate([self.second, other.second]),
            np.concatenate([self.doubt, other.doubt]),
        )


NO_MATCHES = Matches(np.empty((0, 3)), np.empty((0, 3)), np.empty(0))


def match_texture(
    first: Picture, first_points: Keypoints, second: Picture, second_points: Keypoints
) -> Matches:
    """Pair the keypoints that look most alike, and place each pair to a fraction of a pixel."""
    if min(len(first_points.frames), len(second_points.frames)) < 2:
        return NO_MATCHES
    one, other, zoom = _most_alike(first_points.descriptors, second_points.descriptors)
    frames = first_points.frames[one]
    guesses = second_points.frames[other] * np.column_stack([zoom, zoom, np.ones_like(zoom)])[:, None]
    pixels, doubt_px = align(first, frames, second, guesses)
    good = np.isfinite(doubt_px)
    doubt = doubt_px[good] * max(first.pixel_angle, second.pixel_angle)
    return Matches(first.rays(frames[good, :, 2]), second.rays(pixels[good]), doubt)


def _most_alike(first: Floats, second: Floats) -> tuple[Ints, Ints, Floats]:
    """Keypoints that are each other's best, least ambiguous first, and how much larger the second looks."""
    sizes = np.array([(1, 1), (0, 1), (1, 0), (0, 2), (2, 0)])
    by_size = np.stack([first[one] @ second[other].T for one, other in sizes])
    likeness = by_size.max(axis=0)
    best = likeness.argmax(axis=1)
    one = np.flatnonzero(likeness.argmax(axis=0)[best] == np.arange(len(best)))
    runner_up, winner = np.partition(likeness[one], -2, axis=1)[:, -2:].T
    one = one[np.argsort((1 - winner) / (1.001 - runner_up))[:MOST_MATCHES]]
    steps = np.array(STEPS_PX)[sizes[by_size[:, one, best[one]].argmax(axis=0)]]
    return one, best[one], steps[:, 1] / steps[:, 0]
