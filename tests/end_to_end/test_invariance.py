"""Ways of describing the same site, each through the whole pipeline, on two winter days of sunshine."""

import copy

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pvlib.location import Location

from shadesurvey import Pipeline, parse_survey
from shadesurvey.survey.document import Document
from tests.surveys import ROOT

SITE = {"latitude": 36.1, "longitude": -79.95, "timezone": "America/New_York"}
SEEDS = st.integers(0, 10_000)
few = settings(max_examples=4)


@pytest.fixture(scope="module")
def losses(tmp_path_factory):
    """Gives each module's beam loss and sky loss, and the system's energy, for a survey's tables."""
    weather, pipeline = tmp_path_factory.mktemp("weather") / "sunshine.csv", Pipeline()
    times = pd.date_range("2025-12-20", periods=2 * 1440, freq="min", tz=SITE["timezone"])
    Location(SITE["latitude"], SITE["longitude"]).get_clearsky(times).to_csv(weather, index_label="time")

    def run(tables, folder=weather.parent):
        data = {"site": SITE} | tables | {"weather": {"file": str(weather), "label": "instant"}}
        results = pipeline.results(parse_survey(data, "survey.toml"), folder)
        return results.modules[["beam_loss", "sky_loss"]].to_numpy(), results.energy.system.year.energy_kwh

    return run


def random_site(seed):
    """One row of modules, north of an L-shaped building with a level top."""
    rng = np.random.default_rng(seed)
    west, top = rng.uniform(-9, 1), rng.uniform(5, 9)
    plan = np.array([(0, 0), (8, 0), (8, 6), (5, 6), (5, 3), (0, 3)]) + np.array([west, -12])
    facing = {"tilt": rng.uniform(0, 90), "azimuth": rng.uniform(130, 230)}
    return {
        "arrays": [{"name": "roof", "origin": [0, 0, 1], "rows": 1, "columns": 4, **facing}],
        "obstacles": [{"name": "ell", "outline": [[x, y, top] for x, y in plan.tolist()]}],
    }


def moved(tables, shift):
    tables = copy.deepcopy(tables)
    for table, key in (("arrays", "origin"), ("obstacles", "outline"), ("photos", "position")):
        for entry in tables.get(table, ()):
            entry[key] = np.add(entry[key], shift).tolist()
    return tables | {"site": SITE | {"ground": shift[2]}}


def assert_same(first, second, within):
    assert first[0][:, 0].max() > 0.05, "the site must have shade to compare"
    assert second[0] == pytest.approx(first[0], abs=within)
    assert second[1] == pytest.approx(first[1], rel=2 * within)


@few
@given(SEEDS)
def test_moving_a_site_to_map_coordinates(losses, seed):
    site = random_site(seed)
    assert_same(losses(site), losses(moved(site, (594_500.25, 3_995_600.5, 270))), within=0.001)


@few
@given(SEEDS)
def test_mirroring_east_and_west_reverses_the_columns(losses, seed):
    site, mirrored = random_site(seed), random_site(seed)
    array, length_m = mirrored["arrays"][0], 4 * 1.1 + 3 * 0.02
    along = np.radians(array["azimuth"] - 90)
    array["origin"] = [-length_m * np.sin(along), length_m * np.cos(along), 1]
    array["azimuth"] = 360 - array["azimuth"]
    mirrored["obstacles"][0]["outline"] = [[-x, y, z] for x, y, z in site["obstacles"][0]["outline"]]
    modules, energy_kwh = losses(mirrored)
    assert_same(losses(site), (modules[::-1], energy_kwh), within=0.005)  # noon falls between two minutes


@few
@given(SEEDS)
def test_splitting_an_obstacle_in_two(losses, seed):
    site = random_site(seed)
    points = site["obstacles"][0]["outline"]
    halves = [points[1:5], [points[0], points[1], points[4], points[5]]]
    split = site | {"obstacles": [{"name": f"part {i}", "outline": half} for i, half in enumerate(halves)]}
    assert_same(losses(site), losses(split), within=0.001)


def test_reordering_the_photos_and_moving_their_origin(losses):
    document = Document.open(ROOT / "tests" / "format_1")
    site = {table: document.data[table] for table in ("lens", "photos", "arrays")}
    other = moved(site | {"photos": site["photos"][::-1]}, (594_500.25, 3_995_600.5, 0))
    assert_same(losses(site, document.folder), losses(other, document.folder), within=0.001)
