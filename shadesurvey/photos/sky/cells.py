"""A picture as some thousands of small cells that do not cross its edges, and the cheapest cut through them."""

from dataclasses import dataclass

import cv2
import numpy as np
from scipy.sparse import coo_array, csr_array
from scipy.sparse.csgraph import breadth_first_order, connected_components, maximum_flow

from shadesurvey.numeric import Bools, Floats, Ints
from shadesurvey.photos.sky.dome import Dome
from shadesurvey.photos.sky.filters import blur, means

_STEP_PX = 5
_COST_UNITS = 100
"""The solver takes whole numbers."""


@dataclass(frozen=True, eq=False)
class Cells:
    """Cell 0 is all that the lens does not see. Each border parts the cells `first` and `second`.

    `overhang_px` is the border's level extent, positive where `first` is the higher.
    """

    labels: Ints
    count: int
    area_px: Ints
    centres: Ints
    first: Ints
    second: Ints
    length_px: Floats
    overhang_px: Floats
    sharpness: Floats

    def mean(self, values: np.ndarray) -> Floats:
        return np.bincount(self.labels.ravel(), values.ravel(), self.count) / self.area_px.clip(1)

    def groups(self, joined: Bools) -> Ints:
        """A number for each cell, shared by those that the `joined` borders link."""
        joined = joined & (self.first > 0)
        links = coo_array((joined[joined], (self.first[joined], self.second[joined])), (self.count,) * 2)
        return connected_components(links, directed=False)[1]


def divide(dome: Dome, edges: Floats) -> Cells:
    labels = _watershed(dome, edges)
    count = int(labels.max()) + 1
    index = np.arange(labels.size).reshape(labels.shape)
    pairs = [np.s_[:, :-1], np.s_[:, 1:]], [np.s_[:-1], np.s_[1:]], [np.s_[:, 0], np.s_[:, -1]]
    sides = [
        (index[a][cut], index[b][cut]) for a, b in pairs[: 2 + dome.wraps] for cut in [labels[a] != labels[b]]
    ]
    one, other = np.concatenate(sides, axis=1)
    flat, height, strength = labels.ravel(), dome.height.ravel(), edges.ravel()
    one, other = np.where(flat[one] < flat[other], (one, other), (other, one))
    keys, border = np.unique(flat[one].astype(np.int64) * count + flat[other], return_inverse=True)
    anywhere = np.zeros(count, int)
    anywhere[flat] = index.ravel()
    centres = np.array(np.divmod(anywhere, labels.shape[1]))
    rise = height[one] - height[other]
    return Cells(
        labels,
        count,
        np.bincount(flat),
        centres,
        *np.divmod(keys, count),
        length_px=np.bincount(border).astype(float),
        overhang_px=np.bincount(border, rise / np.abs(rise).max(initial=1e-9)),
        sharpness=means(border, np.maximum(strength[one], strength[other]), len(keys)),
    )


def _watershed(dome: Dome, edges: Floats) -> Ints:
    """Flood outwards from the calmest pixel in each square of a grid."""
    step = _STEP_PX if len(edges) > 600 else _STEP_PX - 1
    rows, columns = (side // step for side in edges.shape)
    rough = np.where(dome.seen, blur(edges, 1.2), np.inf)[: rows * step, : columns * step]
    squares = rough.reshape(rows, step, columns, step).swapaxes(1, 2)[..., 1:, 1:].reshape(rows, columns, -1)
    row, column = np.nonzero(np.isfinite(squares.min(axis=2)))
    down, across = np.divmod(squares.argmin(axis=2)[row, column], step - 1)
    seeds = np.zeros(edges.shape, np.int32)
    seeds[row * step + down + 1, column * step + across + 1] = 1 + np.arange(len(row))
    seeds[~dome.seen] = outside = len(row) + 1
    framed = np.pad(dome.image, ((1, 1), (1, 1), (0, 0)), mode="edge")
    labels = cv2.watershed(framed, np.pad(seeds, 1))
    labels[labels == outside] = 0
    # OpenCV leaves a line between cells. Each of its pixels joins the neighbour nearest in colour.
    y, x = (at + 1 for at in np.nonzero((labels[1:-1, 1:-1] <= 0) & dome.seen))
    steps = np.array([(0, 1), (1, 0), (0, -1), (-1, 0), (1, 1), (-1, -1), (1, -1), (-1, 1)])
    near = y + steps[:, :1], x + steps[:, 1:]
    unlike = np.abs(framed[near].astype(np.int16) - framed[y, x]).sum(axis=2) + 1000 * (labels[near] <= 0)
    labels[y, x] = labels[near][unlike.argmin(axis=0), np.arange(len(y))].clip(1)
    return (labels[1:-1, 1:-1] * dome.seen).astype(np.intp)


def cheapest_cut(cells: Cells, for_sky: Floats, first_sky: Floats, second_sky: Floats) -> Bools:
    """Which cells are sky, at the least total cost (Greig, Porteous and Seheult, 1989).

    A cell costs `for_sky` if that is positive and it is not sky, and the opposite if negative and it is.
    A border costs `first_sky` or `second_sky` if only that one of its cells is sky.
    """
    source, sink, each = cells.count, cells.count + 1, np.arange(cells.count)
    starts = np.concatenate([cells.first, cells.second, np.where(for_sky > 0, source, each)])
    ends = np.concatenate([cells.second, cells.first, np.where(for_sky > 0, each, sink)])
    costs = np.rint(np.concatenate([first_sky, second_sky, np.abs(for_sky)]) * _COST_UNITS).astype(np.int32)
    graph = csr_array(
        coo_array((costs, (starts.astype(np.int32), ends.astype(np.int32))), (sink + 1, sink + 1))
    )
    spare = graph - maximum_flow(graph, source, sink).flow
    sky = np.zeros(sink + 1, bool)
    sky[breadth_first_order(spare > 0, source, return_predecessors=False)] = True
    return sky[:source]
