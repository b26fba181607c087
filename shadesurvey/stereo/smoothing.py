"""Semi-global smoothing of costs: up and down each column, and then those sums along each row."""

import numpy as np

from shadesurvey.compiled import kernel
from shadesurvey.numeric import Bytes, Floats, Ints
from shadesurvey.stereo.costs import colour_gap
from shadesurvey.stereo.panorama import FINE


def best_labels(costs: Bytes, index: Ints, colour: Bytes) -> Floats:
    """The cheapest label of each cell, to a fraction of a label. `costs` is used up."""
    totals = np.zeros(costs.shape, np.int16)
    for up in (1, -1):
        _add_paths(costs, totals, index, colour, 0, up, 30, 500)
    _rescale(totals, costs)
    for across in (1, -1):
        _add_paths(costs, totals, index, colour, across, 0, 14, 700)
    best = totals.argmin(axis=1)
    cells, inner = np.arange(len(best)), best.clip(1, costs.shape[1] - 2)
    before, at, after = (totals[cells, inner + step].astype(np.float32) for step in (-1, 0, 1))
    return best + ((before - after) / np.maximum(2 * (before + after - 2 * at), 1)).clip(-0.5, 0.5)


@kernel
def _rescale(totals: Ints, costs: Bytes) -> None:
    """Move the totals into `costs`, as eighths of their excess over each cell's least."""
    for here in range(len(costs)):
        least = totals[here, 0]
        for label in range(costs.shape[1]):
            least = min(least, totals[here, label])
        for label in range(costs.shape[1]):
            costs[here, label] = min((totals[here, label] - least) >> 3, 255)
            totals[here, label] = 0


@kernel
def _add_paths(
    costs: Bytes, totals: Ints, index: Ints, colour: Bytes, across: int, up: int, slant: int, jump: int
) -> None:
    """Add one direction's paths to `totals`. A path restarts after sky, and jumps more freely at an edge."""
    (columns, rows), labels = index.shape, costs.shape[1]
    paths = np.zeros((rows, labels + 2), np.int16)
    paths[:, 0] = paths[:, -1] = 9999
    fresh = np.zeros(labels, np.int16)
    warm_up = columns // 12 * abs(across)  # so that north is no seam
    for step in range(-warm_up, columns):
        column = (step if across >= 0 else -1 - step) % columns
        for turn in range(rows):
            row = turn if up >= 0 else rows - 1 - turn
            here = index[column, row]
            if here < 0:
                continue
            last_column, last_row, cost = (column - across) % columns, row - up, costs[here]
            if 0 <= last_row < rows and index[last_column, last_row] >= 0:
                edge = colour_gap(
                    colour, column * FINE, row * FINE, colour, last_column * FINE, last_row * FINE
                )
                last = paths[last_row]
                least = last[0]
                for label in range(labels + 2):
                    least = min(least, last[label])
                leap = np.int16(least + jump * (0.4 + 0.6 / (1 + edge / 20)))
                for label in range(labels):
                    beside = np.int16(min(last[label], last[label + 2]) + slant)
                    fresh[label] = np.int16(cost[label] + min(min(last[label + 1], beside), leap) - least)
            else:
                for label in range(labels):
                    fresh[label] = cost[label]
            path, total = paths[row], totals[here]
            for label in range(labels):
                path[label + 1] = fresh[label]
            for label in range(labels if step >= 0 else 0):
                total[label] += fresh[label]
