"""Tying photos to one another, nearest first, so that each tie narrows the search for the next."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial
from itertools import combinations

import numpy as np
from scipy.spatial.transform import Rotation

from shadesurvey.numeric import Floats
from shadesurvey.photos.orientation import epipolar, terms
from shadesurvey.photos.orientation.adjustment import Poses, Term, adjust, shift_of, turn_of
from shadesurvey.photos.orientation.evidence import Evidence, Pair
from shadesurvey.photos.orientation.headings import promising_turns
from shadesurvey.photos.orientation.matches import Matches
from shadesurvey.photos.orientation.pairing import Agreement, Guess, agree
from shadesurvey.photos.orientation.sphere import DEGREE, UP, clockwise, heading
from shadesurvey.progress import Progress

NEIGHBOURS = 3
LEAST_SUPPORT = 10.0
FAR_OUT_COST = 8.0
"""The further support needed to set a compass reading aside."""
SETTLED = 1.0 * DEGREE
"""A heading known this well no longer rests on the compass."""
CLICK_SUPPORT = 4.0


@dataclass(frozen=True, eq=False)
class Stated:
    """Where the cameras are said to have been. `compass_doubts` are in radians."""

    rotations: Floats
    positions: Floats
    compass_doubts: Floats


@dataclass(frozen=True, eq=False)
class Tie:
    matches: Matches
    support: float


class Network:
    """The ties that were found between photos, and the poses that they give without the sun."""

    def __init__(self, evidence: Evidence, stated: Stated, progress: Progress) -> None:
        self.evidence, self.stated = evidence, stated
        self.ties: dict[Pair, Tie] = {}
        self.poses = adjust(self._levelled(), self.terms())
        pairs = self._pairs()
        for number, pair in enumerate(pairs):
            progress("Matching the photos", number / len(pairs))
            self._tie(pair)
        for pair in pairs:
            if pair not in self.ties and len(self.ties) > 0:
                self._tie(pair, look_further=False)

    def terms(self) -> list[Term]:
        found: list[Term] = []
        for photo, clues in enumerate(self.evidence.clues):
            stated = self.stated.rotations[photo]
            # One compass took all the readings, so several are no surer than one.
            doubt = self.stated.compass_doubts[photo] * len(self.group(photo)) ** 0.5
            found.append(partial(terms.tape, photo, self.stated.positions[photo]))
            found.append(partial(terms.compass, photo, stated, doubt))
            found.append(partial(terms.bubble, photo, stated))
            found.append(partial(terms.edges, photo, clues.levels))
        return found + self.tie_terms()

    def tie_terms(self) -> list[Term]:
        return [
            partial(terms.sightings, pair, tie.matches, self.same_spot(pair))
            for pair, tie in self.ties.items()
        ]

    def same_spot(self, pair: Pair) -> bool:
        return epipolar.baseline_between(*self.stated.positions[list(pair)]) is None

    def group(self, photo: int) -> list[int]:
        """The photo, and all that are tied to it directly or through others."""
        members = {photo}
        for _ in self.stated.positions:
            members |= {member for pair in self.ties if members & set(pair) for member in pair}
        return sorted(members)

    def is_settled(self, photo: int) -> bool:
        """Whether the taped positions give this photo's heading."""
        return len(self.group(photo)) > 1 and self.poses.heading_doubt(photo) < SETTLED

    def _levelled(self) -> Poses:
        rotations = []
        for stated, clues in zip(self.stated.rotations, self.evidence.clues, strict=True):
            rotations.append(Rotation.align_vectors(UP, stated @ clues.up)[0].as_matrix() @ stated)
        return Poses(np.array(rotations), self.stated.positions, np.empty((0, 0)))

    def _pairs(self) -> list[Pair]:
        """Each photo with its nearest few, any more that it takes to join them all, and any a person matched."""
        positions = self.stated.positions
        apart = np.linalg.norm(positions[:, None] - positions, axis=-1)
        rank = apart.argsort(axis=1, kind="stable").argsort(axis=1)
        cluster, pairs = np.arange(len(positions)), []
        for one, other in sorted(combinations(range(len(positions)), 2), key=lambda pair: apart[pair]):
            near = min(rank[one, other], rank[other, one]) <= NEIGHBOURS
            if near or cluster[one] != cluster[other] or len(self.evidence.clicked((one, other))):
                pairs.append((one, other))
                cluster[cluster == cluster[one]] = cluster[other]
        return pairs

    def _tie(self, pair: Pair, look_further: bool = True) -> None:
        kinds, clicked = self.evidence.candidates(pair), self.evidence.clicked(pair)
        found = agree([*kinds, clicked], self._guess(pair), self.evidence.pixel_angle(pair))
        if look_further and (found.support < 3 * LEAST_SUPPORT or len(found.matches) < len(kinds[0]) / 2):
            found = max([found, *self._far_out(pair, [*kinds, clicked])], key=lambda each: each.support)
        if found.support >= LEAST_SUPPORT:
            self._turn_to(pair, (found.pose.first, found.pose.second))
            self.ties[pair] = Tie(found.matches + clicked, found.support)
        elif len(clicked):
            self.ties[pair] = Tie(clicked, CLICK_SUPPORT * len(clicked))
        else:
            return
        self.poses = adjust(self.poses, self.terms())

    def _guess(self, pair: Pair, looseness: float = 1) -> Guess:
        """The pair's poses so far, with half as much doubt again, and some allowance for a slip of the tape."""
        one, other = pair
        picker = np.eye(len(self.poses.covariance))
        picker = np.vstack(
            [picker[turn_of(one)], picker[turn_of(other)], picker[shift_of(other)] - picker[shift_of(one)]]
        )
        covariance = picker @ self.poses.covariance @ picker.T
        shrink = np.minimum(1.5, 6 * DEGREE / np.sqrt(np.diag(covariance)))  # the search is only local
        shrink[6:] = 1.5
        baseline = self.poses.positions[other] - self.poses.positions[one]
        slack = looseness * np.repeat([0.03 * DEGREE, 0.002 * np.linalg.norm(baseline)], [6, 3])
        covariance = covariance * np.outer(shrink, shrink) + np.diag(slack**2)
        first, second = self.poses.rotations[list(pair)]
        return Guess(first, second, None if self.same_spot(pair) else baseline, covariance)

    def _far_out(self, pair: Pair, kinds: list[Matches]) -> list[Agreement]:
        """The best poses at any headings, for photos that are not yet settled."""
        free = (not self.is_settled(pair[0]), not self.is_settled(pair[1]))
        if not any(free) or pair[1] in self.group(pair[0]):
            return []
        guess, found = self._guess(pair, looseness=15), []
        for first, second in clockwise(promising_turns(kinds[0], guess, free)):
            turned = replace(guess, first=first @ guess.first, second=second @ guess.second)
            agreement = agree(kinds, turned, self.evidence.pixel_angle(pair))
            found.append(replace(agreement, support=agreement.support - FAR_OUT_COST))
        return found

    def _turn_to(self, pair: Pair, found: Sequence[Floats]) -> None:
        """Start unsettled photos at the rotations found, and turn those already tied to them alike."""
        rotations = self.poses.rotations.copy()
        for photo, rotation in zip(pair, found, strict=True):
            if not self.is_settled(photo):
                group = self.group(photo)
                rotations[group] = clockwise(heading(rotation) - heading(rotations[photo])) @ rotations[group]
                rotations[photo] = rotation
        self.poses = replace(self.poses, rotations=rotations)
