"""From cells to pixels: the outline at the photo's own size, with wires in the sky and gaps among leaves."""

import cv2
import numpy as np
from shadesurvey.photos.sky.cues import tints
from shadesurvey.photos.sky.filters import *


def trace(image, dome, sky, leafy, edges):
    small = dome.image
    closed = cv2.morphologyEx(small[..., 2], cv2.MORPH_CLOSE, disc(5))
    thin = (small[..., 2] < 0.85 * closed) & grow(edges > 2, 2) & sky
    count, labels = patches(thin)
    thin &= (means(labels, small[..., 2] < 0.72 * closed, count) > 0.05)[labels]
    clear = shrink(sky & ~thin, 2)
    if not clear.any():
        clear = sky
    behind = spread(small, clear)
    warmth, green = tints(small[clear][::7])
    white, leaf = max(np.percentile(warmth, 98), 0), max(np.percentile(green, 98), 0)
    size = image.shape[1::-1]
    up = lambda m: cv2.resize(m * np.uint8(255), size, interpolation=cv2.INTER_LINEAR) > 127
    big = lambda v: cv2.resize(v.clip(0, 255).astype(np.uint8), size, interpolation=cv2.INTER_LINEAR)
    result = up(sky)
    reach = max(2, round(1.3 * size[0] / small.shape[1]))
    # walls
    behind_full = big(behind + 0.5)
    band = up(grow(sky, 2) & ~clear)
    r, g, b = cv2.split(cv2.absdiff(image, behind_full))
    unlike = cv2.max(cv2.max(r, g), b)
    most = cv2.dilate(unlike, disc(reach))[band]
    limit = np.clip(P["half"] * most, 0, 0.25 * behind_full[..., 2][band])
    result[band] = np.where(most > 12, unlike[band] < limit, result[band])
    near = up(grow(sky, 6)) & (unlike < 7)
    for _ in range(3 * reach):
        result |= near & grow(result, 1)
    # leaves
    peak = blur(cv2.dilate(small[..., 2], np.ones((21, 21))), 5)
    level = np.clip(peak, P["lo"] * behind[..., 2], behind[..., 2])
    shade = np.minimum(blur(cv2.erode(small[..., 2], np.ones((7, 7))), 3), 0.6 * level)
    shade = np.maximum(shade, 0.3 * level)
    middle = ((level ** P["g"] + shade ** P["g"]) / 2) ** (1 / P["g"])
    among = up(leafy & ~clear)
    bright = among & (image[..., 2] > big(middle))
    warmth, green = tints(image[bright])
    result[among] = False
    result[bright] = (warmth < white + P["w"]) & (green < leaf + 0.06)
    return result
