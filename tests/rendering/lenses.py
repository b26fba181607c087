"""The cameras of the rendered sites: x right, y down, z along the lens axis."""

from dataclasses import dataclass

import numpy as np
from scipy.spatial.transform import Rotation

LENSES = ("kannala-brandt", "equisolid", "equirectangular")


@dataclass(frozen=True)
class Lens:
    model: str
    size: tuple[int, int]
    centre: tuple[float, float] = (0, 0)
    focal_px: float = 1.0
    k: tuple[float, float] = (0, 0)
    fov_deg: float = 180

    @classmethod
    def random(cls, rng, model, scale=1.0):
        if model == "equirectangular":
            return cls(model, (2 * round(2048 * scale), round(2048 * scale)))
        size = (round(3000 * scale), round(2000 * scale))
        centre = tuple((np.array(size) / 2 + rng.uniform(-22, 22, 2) * scale).round(2).tolist())
        if model == "equisolid":
            return cls(model, size, centre, rng.uniform(650, 680) * scale)
        k = (round(rng.uniform(-0.03, -0.01), 5), round(rng.uniform(-0.002, 0), 5))
        return cls(model, size, centre, round(rng.uniform(585, 605) * scale, 2), k, 186)

    def radius_px(self, angle):
        if self.model == "equisolid":
            return 2 * self.focal_px * np.sin(angle / 2)
        return self.focal_px * angle * (1 + self.k[0] * angle**2 + self.k[1] * angle**4)

    def rays(self, x, y):
        """Unit rays (n, 3) through pixels, and how far outside the image circle each is, in pixels."""
        if self.model == "equirectangular":
            turn = ((x + 0.5) / self.size[0] - 0.5) * 2 * np.pi
            angle = (y + 0.5) / self.size[1] * np.pi
            across, down, outside = -np.sin(turn), -np.cos(turn), np.full(len(x), -np.inf)
        else:
            dx, dy = x - self.centre[0], y - self.centre[1]
            radius, angles = np.hypot(dx, dy) + 1e-9, np.linspace(0, np.radians(self.fov_deg / 2), 2000)
            angle = np.interp(radius, self.radius_px(angles), angles)
            across, down, outside = dx / radius, dy / radius, radius - self.radius_px(angles[-1])
        return np.column_stack([across * np.sin(angle), down * np.sin(angle), np.cos(angle)]), outside

    def survey_table(self):
        if self.model == "kannala-brandt":
            return {"file": "lens.json"}
        return {"projection": self.model} | ({"fov": self.fov_deg} if self.model == "equisolid" else {})

    def lens_file(self):
        return {
            "format": 1, "model": self.model, "size": self.size, "focal": [self.focal_px] * 2,
            "centre": self.centre, "k": [*self.k, 0, 0], "fov": self.fov_deg,
        }  # fmt: skip


def camera_to_world(heading_deg, lean_deg, lean_towards_deg):
    """Level with north at the top, the camera's x points west and its y south."""
    level = Rotation.from_euler("z", 180 - heading_deg, degrees=True)
    towards = np.radians(lean_towards_deg)
    lean = Rotation.from_rotvec(np.radians(lean_deg) * np.array([-np.cos(towards), np.sin(towards), 0]))
    return (lean * level).as_matrix()
