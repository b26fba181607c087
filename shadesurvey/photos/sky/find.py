"""The sky in one photo."""

import cv2
import numpy as np

from shadesurvey.numeric import Bools, Bytes


def find_sky(image: Bytes, seen: Bools | None = None) -> Bools:
    """True where an RGB photo shows sky. `seen` is the inside of the image circle, where known."""
    height, width = image.shape[:2]
    soft = cv2.GaussianBlur(image.astype(np.float32), (0, 0), 1.0)
    grey = cv2.cvtColor(soft, cv2.COLOR_RGB2GRAY)
    sharp = cv2.blur(np.abs(cv2.Laplacian(grey, -1)), (5, 5)) > 1.6
    smooth = ~sharp & (grey > 50) & (soft[..., 2] > soft[..., 1] - 14) & (soft[..., 2] > soft[..., 0] - 20)
    if seen is not None:
        smooth &= seen
    if width == 2 * height:
        smooth[height // 2 :] = False
    count, labels = cv2.connectedComponents(cv2.erode(smooth.view(np.uint8), np.ones((5, 5), np.uint8)))
    if count < 2:
        return np.zeros((height, width), bool)
    light = np.bincount(labels.ravel(), (soft[..., 2] * (soft[..., 0] < 254)).ravel() ** 2)
    core = (labels == 1 + light[1:].argmax()).view(np.uint8)
    markers = np.where(cv2.dilate(core, np.ones((19, 19), np.uint8)), core, 2).astype(np.int32)
    sky = np.pad(cv2.watershed(image, markers)[1:-1, 1:-1] == 1, 1, mode="edge")
    return sky if seen is None else sky & seen
