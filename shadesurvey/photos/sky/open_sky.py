"""The open sky: the surest patch of it, widened to the cheapest outline."""

import cv2
import numpy as np
from scipy.spatial import KDTree

from shadesurvey.numeric import Bools, Floats
from shadesurvey.photos.sky.cells import Cells, cheapest_cut
from shadesurvey.photos.sky.cues import tints, clutter
from shadesurvey.photos.sky.dome import Dome
from shadesurvey.photos.sky.filters import *


def surest_sky(dome, edges):
    warmth, green = tints(dome.image)
    blue = dome.image[..., 2]
    calm = (blur(edges, 1.5) < P["calm"]) & dome.seen & (blue > 0.3 * np.percentile(blue[dome.seen], 99.5))
    for radius in (P["open"], 3, 0):
        count, labels = patches(shrink(calm, radius))
        worth = (
            (blue / np.float32(255)) ** 2
            * dome.height.clip(0)
            * (0.1 + ramp(warmth, 0.08, 0))
            * (0.1 + ramp(green, 0.1, 0.04))
        )
        scores = np.bincount(labels.ravel(), worth.ravel(), count)
        scores[0] = 0
        if scores.max() > 20:
            break
    return (labels == scores.argmax()) & (labels > 0)


def reach(calm, core):
    count, labels = patches(shrink(calm, 2) | core)
    reached = np.zeros(count, bool)
    reached[labels[core]] = True
    return grow(reached[labels], 5)


def open_sky(dome, edges, cells, core, leafy, built):
    colours = np.stack([cells.mean(plane) for plane in cv2.split(dome.image)], axis=1)
    area, height = cells.area_px, cells.mean(dome.height)
    sure = cells.mean(core) > 0.5
    if not sure.any():
        return core
    clut = clutter(dome, edges)
    soft = cells.mean(clut)
    among = cells.mean(leafy)
    faint = P["e0"] + P["cl"] * np.minimum(soft[cells.first], soft[cells.second])
    step = np.abs(colours[cells.first] - colours[cells.second])
    strength = (cells.sharpness + P["st"] * np.minimum(step[:, 2] + 0.5 * step[:, 0], 40)) / faint
    rough = blur(edges, 1) / (P["e0"] + P["cl"] * clut)
    rough[~dome.seen | (dome.image[..., 2] < 0.5 * np.median(colours[sure, 2]))] = 99
    walled_px = 1 - np.mean([reach(rough < k * P["lim"], core) for k in (1, 2)], axis=0, dtype=np.float32)
    walled = cells.mean(walled_px)
    cost = cells.length_px * (P["floor"] + 1 / (1 + strength**3))
    rim = cells.first == 0
    cost[rim] = P["rim"] * cells.length_px[rim]
    over = P["grav"] * cells.overhang_px * ~rim * (1 - np.maximum(among[cells.first], among[cells.second]))
    warmth, green = tints(colours)
    busy = ramp(cells.mean(np.minimum(edges, 3)) - soft, 0.8, 2) * (1 - among)
    clipped = colours.min(axis=1) > 248
    made = cells.mean(built)
    known = sure
    patch = np.zeros(cells.count)
    for turn in range(2):
        behind = spread_cells(cells, colours, known)
        high = known & (height >= min(0.15, np.median(height[known])))
        level = colours[:, 2] / np.minimum(behind[:, 2], np.median(colours[known, 2])).clip(1)
        dark = ramp(level, 0.8, 0.3)
        white = np.clip(np.percentile(warmth[high], 90), 0, None)
        warm = ramp(warmth - white, 0.015, 0.1)
        leaf = ramp(green - max(np.percentile(green[high], 80), 0), 0.02, 0.08)
        gap = among * ramp(colours[:, 2] / behind[:, 2].clip(1), 0.8, 0.95) * (1 - np.maximum(warm, leaf))
        if turn:
            patch = cut_off(dome, cells, colours, height, behind, known, rough < P["lim"] * 1.5, leafy, built)
        against = (
            P["ev"] * np.maximum.reduce([dark, warm, leaf]) ** 2
            + P["tex"] * busy
            + P["base"]
            + ramp(height, -0.02, -0.15) * 0.1
            + P["wall"] * walled**2 * (1 - among) * (1 - patch)
            + P["made"] * made * clipped
        )
        blueish = ramp(warmth - white, -0.1, -0.25) * ramp(level, 0.75, 0.9) * (1 - busy) * (1 - walled)
        for_sky = area * (
            P["blue"] * blueish
            + P["gap"] * gap
            + 0.03 * patch
            - against
            + sure * np.where(clipped, P["clip"], 0.1) * ramp(height, 0, 0.3)
        )
        for_sky[0] = -1e5
        sky = cheapest_cut(cells, for_sky, cost + (-over).clip(0), cost + over.clip(0))
        known = sky & (among < 0.5) & (busy < 0.5) | sure
    DBG.update(
        patch=patch[cells.labels],
        walled=walled[cells.labels],
        u=0.5 + 5 * (for_sky / area.clip(1))[cells.labels],
    )
    return sky[cells.labels]


def spread_cells(cells, values, known):
    coarse = cells.labels[2::4, 2::4]
    field = spread(values[coarse], known[coarse])
    return field[
        np.minimum(cells.centres[0] // 4, len(field) - 1),
        np.minimum(cells.centres[1] // 4, field.shape[1] - 1),
    ]


def cut_off(dome, cells, colours, height, behind, known, calm, leafy, built):
    found = known[cells.labels]
    away = cv2.distanceTransform((~found).view(np.uint8), cv2.DIST_L2, 3)
    count, labels = patches(shrink(calm & ~found & (dome.height > 0), 2))
    rims = cv2.dilate(labels.astype(np.float32), disc(7)).astype(np.intp) * (labels == 0)
    points = np.c_[colours, 60 * height]
    usual = np.zeros(cells.count, bool)
    ask = ~known & (colours[:, 2] > 0.7 * behind[:, 2])
    usual[ask] = KDTree(points[known]).query(points[ask], distance_upper_bound=9)[0] < 9
    alike = (np.abs(colours - behind).max(axis=1) < 0.06 * behind[:, 2])[cells.labels] & (away < 30)
    size = np.bincount(labels.ravel())
    across = np.bincount(labels.ravel(), alike.ravel()) > np.maximum(
        0.3 * np.bincount(labels.ravel(), (away < 30).ravel()), 40
    )
    good = (
        (size > 40)
        & (means(labels, usual[cells.labels], count) > 0.6)
        & (means(labels, built, count) < 0.3)
        & (means(rims, found, count) < 0.1)
        & (across | (means(rims, leafy, count) > 0.15))
    )
    good[0] = False
    return cells.mean(grow(good[labels], 4))


def floating(dome, sky, leafy):
    count, labels = patches(~sky)
    held = (
        leafy
        | ~dome.seen
        | (dome.height < 0)
        | (dome.image[..., 2] < 0.6 * np.median(dome.image[..., 2][sky]))
    )
    return (means(labels, held, count) < 0.02)[labels]
