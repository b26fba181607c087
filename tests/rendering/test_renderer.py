"""The renderer is the judge of other tests, so it is held to values worked out by hand."""

import numpy as np
import pytest

from tests.rendering import layouts, shapes
from tests.rendering.lenses import Lens, camera_to_world
from tests.rendering.photo import Studio
from tests.rendering.surfaces import Sky
from tests.rendering.truth import GREENSBORO, true_losses, unit


def test_a_long_wall_hides_the_share_of_sky_given_by_its_view_factor():
    # A level plane beside an endless wall that rises to the angle a loses (1 - cos a) / 2 of the sky.
    wall = shapes.prism(shapes.rectangle((0, -100.5), 1e5, 1), top=101)
    module = layouts.array("flat", -0.85, 1, tilt=0, rows=1, columns=1)
    losses = true_losses(wall, [module], np.array([(0, 0, 1.0)]), GREENSBORO)
    assert losses.sky_loss[0] == pytest.approx((1 - np.cos(np.radians(45))) / 2, abs=0.002)


def test_with_north_at_the_top_a_tower_to_the_east_is_on_the_left():
    rng = np.random.default_rng(0)
    studio = Studio(shapes.block(rng, shapes.rectangle((10, 0), 6, 6), top=30))
    lens, sky = Lens.random(rng, "equisolid", 0.05), Sky("clear", unit(180, 40), np.zeros(2))
    _, is_sky = studio.photograph(rng, lens, np.array([0, 0, 1.0]), camera_to_world(0, 0, 0), sky)
    assert not is_sky[50, 45]
    assert is_sky[50, 105]
