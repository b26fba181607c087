"""Cameras of known geometry, and rendered photos of a chessboard through them.

Nothing here uses the product's lens models, so that it can judge them.
"""

from dataclasses import dataclass

import cv2
import numpy as np
from PIL import Image
from scipy.spatial.transform import Rotation

CURVES = {
    "equidistant": lambda t: t,
    "equisolid": lambda t: 2 * np.sin(t / 2),
    "stereographic": lambda t: 2 * np.tan(t / 2),
    "orthographic": np.sin,
    "squeezed": lambda t: 1.3 * np.sin(t / 1.3),  # like a clip-on lens
}
FRAMES = {"whole": 0.47, "cut": 0.62, "oversize": 0.86}
"""The image circle's radius, as a share of the height of a 4:3 frame, whose corners are at 0.83."""


@dataclass(frozen=True)
class Camera:
    curve: str = "equisolid"
    fov_deg: float = 180
    frame: str = "whole"
    size: tuple[int, int] = (640, 480)
    shift: tuple[float, float] = (0, 0)

    @property
    def centre(self):
        return np.array(self.size) * [0.508, 0.494] + self.shift

    @property
    def radius_px(self):
        return FRAMES[self.frame] * self.size[1]

    @property
    def focal_px(self):
        return self.radius_px / CURVES[self.curve](np.radians(self.fov_deg / 2))

    def pixels(self, rays):
        aside = np.hypot(rays[..., 0], rays[..., 1]) + 1e-12
        radius = self.focal_px * CURVES[self.curve](np.arctan2(aside, rays[..., 2]))
        return self.centre + rays[..., :2] * (radius / aside)[..., None]

    def rays(self, pixels):
        offsets, angles = pixels - self.centre, np.linspace(0, np.radians(self.fov_deg / 2), 3000)
        radius = np.hypot(offsets[..., 0], offsets[..., 1]) + 1e-12
        angle = np.interp(radius, self.focal_px * CURVES[self.curve](angles), angles)
        return np.concatenate([offsets * (np.sin(angle) / radius)[..., None], np.cos(angle)[..., None]], -1)

    def shows(self, rays):
        pixels, lengths = self.pixels(rays), np.linalg.norm(rays, axis=-1)
        in_field = rays[..., 2] > lengths * np.cos(np.radians(self.fov_deg / 2))
        return in_field & ((pixels > 0) & (pixels < np.array(self.size) - 1)).all(axis=-1)

    def errors_deg(self, lens):
        """How far `lens` misplaces a grid of the directions that this camera shows above its horizon."""
        rays = Rotation.random(6000, random_state=0).apply([0, 0, 1])
        rays = rays[self.shows(rays) & (rays[:, 2] > 0)]
        return np.degrees(np.arccos((lens.rays(self.pixels(rays)) * rays).sum(axis=1).clip(-1, 1)))


def board_points(columns=9, rows=6):
    """Inner corners (n, 3), row by row, in squares from the middle of the board."""
    return np.array(
        [(i - (columns - 1) / 2, j - (rows - 1) / 2, 0) for j in range(rows) for i in range(columns)]
    )


def board_poses(camera, count, seed=0, reach_deg=180):
    """Turns and shifts that put a whole 9x6 board in view, two in three as near the edge as it fits."""
    rng, poses, outline = np.random.default_rng(seed), [], board_points(11, 8)
    while len(poses) < count:
        around = 2.4 * len(poses) + rng.normal(0, 0.3)
        tilt = Rotation.from_euler("zxy", [rng.uniform(0, 360), *rng.uniform(-28, 28, 2)], degrees=True)
        distance = rng.uniform(7, 11) * 180 / min(camera.fov_deg, 2.5 * reach_deg)
        farthest = min(camera.fov_deg / 2, reach_deg) * (1 if len(poses) % 3 else rng.uniform(0, 0.5))
        for off_axis in np.radians(np.linspace(farthest, 0, 40)):
            swing = Rotation.from_rotvec(off_axis * np.array([np.cos(around), np.sin(around), 0]))
            turn, shift = (swing * tilt).as_matrix(), swing.apply([0, 0, distance])
            rays = outline @ turn.T + shift
            within = rays[:, 2] >= np.linalg.norm(rays, axis=1) * np.cos(np.radians(reach_deg))
            if (camera.shows(rays) & within).all():
                poses.append((turn, shift))
                break
    return poses


def board_corners(camera, poses, noise_px=0.0, seed=0):
    corners = np.array([camera.pixels(board_points() @ turn.T + shift) for turn, shift in poses])
    return corners + np.random.default_rng(seed).normal(0, noise_px, corners.shape)


def board_photo(camera, pose, seed=0):
    """A grey photo of the board before a mottled wall, drawn at twice the size, then blurred and noisy."""
    (turn, shift), rng, (width, height) = pose, np.random.default_rng(seed), camera.size
    pixels = np.dstack(np.meshgrid(np.arange(2 * width), np.arange(2 * height))) / 2 - 0.25
    rays, origin = camera.rays(pixels) @ turn, -shift @ turn
    distance = -origin[2] / rays[..., 2]
    across, down = (origin[axis] + distance * rays[..., axis] for axis in (0, 1))
    fine = cv2.resize(rng.uniform(70, 170, (9, 12)), (2 * width, 2 * height), interpolation=cv2.INTER_CUBIC)
    fine[(distance > 0) & (np.abs(across) < 5.8) & (np.abs(down) < 4.3)] = 225
    squares = (distance > 0) & (np.abs(across) < 5) & (np.abs(down) < 3.5)
    fine[squares & ((np.floor(across) + np.floor(down + 0.5)).astype(int) % 2 == 0)] = 30
    fine[np.hypot(*(pixels - camera.centre).transpose(2, 0, 1)) > camera.radius_px] = 4
    photo = cv2.GaussianBlur(cv2.resize(fine, camera.size, interpolation=cv2.INTER_AREA), (0, 0), 0.6)
    return (photo + rng.normal(0, 2, photo.shape)).clip(0, 255).astype(np.uint8)


def write_boards(folder, camera, poses, first=1):
    folder.mkdir(parents=True, exist_ok=True)
    for number, pose in enumerate(poses, first):
        Image.fromarray(board_photo(camera, pose, number)).save(folder / f"{number}.jpg", quality=90)
    return folder
