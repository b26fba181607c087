"""Ray casting with Embree."""

import numpy as np
from embreex.mesh_construction import TriangleMesh
from embreex.rtcore_scene import EmbreeScene


class Caster:
    def __init__(self, triangles):
        self.triangles = np.ascontiguousarray(triangles, np.float32)
        self._scene = EmbreeScene()
        self._mesh = TriangleMesh(self._scene, self.triangles)

    def first_hit(self, origins, directions):
        """The index of the triangle that each ray meets first, or -1."""
        return self._scene.run(*_packed(origins, directions))

    def blocked(self, origins, directions):
        return self._scene.run(*_packed(origins, directions), query="OCCLUDED") != -1


def _packed(origins, directions):
    return [np.array(side, np.float32, order="C") for side in np.broadcast_arrays(origins, directions)]
