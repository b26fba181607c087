import cv2
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from shadesurvey_calibration.models import Equirectangular, Fisheye
from tests.calibration.cameras import Camera

K = (-0.0127, -0.0016, 0.0002, -0.00001)
CALIBRATED = Fisheye((3000, 2000), (601.6, 602.9), (1481.2, 1007.6), K, 210)
LENSES = {
    "kannala-brandt": (CALIBRATED, 105),
    "mirrored": (Fisheye((3000, 2000), (600, 600), (1481, 1007), K, 210, mirrored=True), 105),
    "equidistant": (Fisheye.ideal("equidistant", (900, 900), (450, 440), 400, 220), 110),
    "equisolid": (Fisheye.ideal("equisolid", (900, 900), (450, 440), 400, 220), 110),
    "stereographic": (Fisheye.ideal("stereographic", (900, 900), (450, 440), 400, 220), 110),
    "orthographic": (Fisheye.ideal("orthographic", (900, 900), (450, 440), 400), 89),
    "equirectangular": (Equirectangular((2000, 1000)), 180),
}


def rays(off_axis_deg, around_deg=(0, 70, 180, 250)):
    angle, around = np.meshgrid(np.radians(off_axis_deg), np.radians(around_deg))
    return np.dstack([np.sin(angle) * np.cos(around), np.sin(angle) * np.sin(around), np.cos(angle)])


@pytest.mark.parametrize("name", LENSES)
def test_rays_round_trip_past_90_degrees(name):
    lens, half_deg = LENSES[name]
    sent = rays(np.linspace(0, half_deg, 5000))
    assert np.abs(lens.rays(lens.pixels(sent)) - sent).max() < 1e-7


@pytest.mark.parametrize("projection", ["equidistant", "equisolid", "stereographic", "orthographic"])
def test_ideal_projections_follow_their_formulas(projection):
    true = Camera(projection, 170)
    lens = Fisheye.ideal(projection, true.size, tuple(true.centre), true.radius_px, 170)
    assert lens.pixels(rays([0, 30, 84])) == pytest.approx(true.pixels(rays([0, 30, 84])))


def test_it_agrees_with_opencv_in_front_of_the_lens():
    matrix = np.array([[601.6, 0, 1481.2], [0, 602.9, 1007.6], [0, 0, 1]])
    sent = rays([1, 45, 88]).reshape(-1, 1, 3)
    expected = cv2.fisheye.projectPoints(sent, np.zeros(3), np.zeros(3), matrix, np.array(K))[0]
    assert CALIBRATED.pixels(sent) == pytest.approx(expected.reshape(-1, 1, 2), abs=1e-6)


def test_a_ray_at_95_degrees_stays_on_its_own_side():
    # 601.6 × 1.65806 × (1 - 0.0127 × 2.74917 - 0.0016 × 7.55795) = 950.60
    lens = Fisheye((3000, 2000), (601.6, 601.6), (1481.2, 1007.6), (-0.0127, -0.0016, 0, 0), 200)
    assert lens.pixels(rays([95], [0]))[0, 0] == pytest.approx([1481.2 + 950.60, 1007.6], abs=0.01)


@given(st.tuples(*(st.floats(-limit, limit) for limit in (0.3, 0.1, 0.03, 0.01))))
def test_every_curve_rises_so_that_nothing_behind_lands_in_the_picture(k):
    lens = Fisheye((1000, 1000), (300, 300), (500, 500), k)
    assert (np.diff(lens.pixels(rays(np.arange(181), [0]))[0, :, 0]) > 0).all()


def test_it_sees_only_what_is_in_both_field_and_frame():
    cut = Fisheye.ideal("equidistant", (1000, 600), (500, 300), 450)  # 5 px a degree
    assert cut.sees(rays([59, 61, 89, 91], [0, 90])).tolist() == [[1, 1, 1, 0], [1, 0, 0, 0]]


def test_a_smaller_copy_has_the_same_rays():
    half = CALIBRATED.resized((1500, 1000))
    assert half.rays(np.array([400, 300])) == pytest.approx(CALIBRATED.rays(np.array([800.5, 600.5])))


def test_a_360_photo_faces_as_an_upward_fisheye_does():
    zenith, ahead, to_the_right = Equirectangular((360, 180)).rays(
        np.array([[10, -0.5], [179.5, 89.5], [269.5, 89.5]])
    )
    assert zenith == pytest.approx([0, 0, 1])
    assert ahead == pytest.approx([0, -1, 0])  # the fisheye's top edge
    assert to_the_right == pytest.approx([-1, 0, 0])  # with north at the top, east is on the left
