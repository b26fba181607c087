"""One rendered photo and its true sky mask."""

import cv2
import numpy as np

from tests.rendering.rays import Caster
from tests.rendering.shapes import Part
from tests.rendering.surfaces import albedo, mix

GROUND = Part(np.array([[(-9e3, -6e3, 0), (9e3, -6e3, 0), (0, 9e3, 0)]]), "ground", (0.17, 0.22, 0.10))
PIXELS_AT_ONCE = 200_000


class Studio:
    """A site, ready to be photographed."""

    def __init__(self, parts):
        self.parts = [*parts, GROUND]
        triangles = np.concatenate([part.triangles for part in self.parts])
        self.caster = Caster(triangles)
        self.part_of = np.repeat(np.arange(len(self.parts)), [len(part.triangles) for part in self.parts])
        normals = np.cross(triangles[:, 1] - triangles[:, 0], triangles[:, 2] - triangles[:, 0])
        self.normals = normals / np.linalg.norm(normals, axis=1, keepdims=True)
        self.offsets = (self.normals * triangles[:, 0]).sum(axis=1)

    def photograph(self, rng, lens, position, camera_to_world, sky):
        """An RGB image with blur, vignetting, noise and an exposure of its own; and the sky mask."""
        width, height = lens.size
        light, is_sky = np.zeros((height * width, 3), np.float32), np.zeros(height * width, bool)
        for start in range(0, height * width, PIXELS_AT_ONCE):
            pixels = np.arange(start, min(start + PIXELS_AT_ONCE, height * width))
            rays, outside_px = lens.rays(pixels % width, pixels // width)
            light[pixels] = np.float32(0.004 * np.exp(-np.maximum(outside_px, 0) / 20))[:, None]
            pixels, rays = pixels[outside_px <= 0], rays[outside_px <= 0]
            colours, is_sky[pixels] = self._trace(position, np.float32(rays @ camera_to_world.T), sky)
            vignette = 1 if lens.model == "equirectangular" else 0.75 + 0.25 * rays[:, 2:]
            light[pixels] = colours * vignette
        light *= np.float32(rng.uniform(0.85, 1.1) * rng.uniform(0.97, 1.03, 3))
        image = cv2.pow(cv2.GaussianBlur(light.reshape(height, width, 3), (0, 0), 0.7), 1 / 2.2) * 255
        image += 1.5 * rng.standard_normal((height, width, 1), np.float32)
        return image.clip(0, 255).astype(np.uint8), is_sky.reshape(height, width)

    def _trace(self, position, rays, sky):
        triangle = self.caster.first_hit(position, rays)
        is_sky = triangle < 0
        colours = np.empty_like(rays)
        colours[is_sky] = sky.colours(rays[is_sky])
        colours[~is_sky] = self._surface(position, rays[~is_sky], triangle[~is_sky], sky)
        return colours, is_sky

    def _surface(self, position, rays, triangle, sky):
        normals = self.normals[triangle]
        facing = (normals * rays).sum(axis=1)
        distance = np.abs((self.offsets[triangle] - normals @ position) / (facing + 1e-12))
        points = position + rays * distance[:, None]
        normals *= -np.sign(facing)[:, None]
        direct = sky.sunshine * np.maximum(normals @ sky.sun, 0)
        lit = np.flatnonzero(direct)
        direct[lit] *= ~self.caster.blocked(points[lit] + 0.02 * normals[lit], sky.sun)
        ambient = 0.5 - 0.2 * sky.sunshine + 0.1 * normals[:, 2] + 0.07 * normals @ sky.sun
        colours, mirror = np.empty_like(rays), np.empty(len(rays))
        part_of = self.part_of[triangle]
        for index in np.unique(part_of):
            on, part = np.flatnonzero(part_of == index), self.parts[index]
            colours[on], mirror[on] = albedo(part.finish, part.colour, points[on], normals[on], triangle[on])
        colours *= (ambient + 0.7 * direct)[:, None]
        glass = np.flatnonzero(mirror)
        reflected = rays[glass] + 2 * np.abs(facing[glass, None]) * normals[glass]
        colours[glass] += mirror[glass, None] * sky.colours(reflected)
        return mix(colours, (0.5, 0.58, 0.7), 1 - np.exp(-distance / 7000))
