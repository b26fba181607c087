from functools import cache

import pytest

from tests.orientation.hard_sites import write_any_site
from tests.orientation.trials import Trial

SITES = {
    "sunny": ("flat", 3, "kannala-brandt", "clear"),
    "overcast": ("ell", 1, "equisolid", "overcast"),
    "panorama": ("house", 2, "equirectangular", "broken"),
    "three": ("three", 1, "equisolid", "broken"),
    "towers": ("towers", 2, "kannala-brandt", "overcast"),
    "blank": ("blank", 1, "equisolid", "overcast"),
    "wood": ("wood", 1, "equisolid", "overcast"),
    "field": ("field", 1, "equisolid", "broken"),
}


@pytest.fixture(scope="session")
def site(tmp_path_factory):
    """Small rendered surveys by name, with their true masks, so that only orientation is under test."""

    @cache
    def trial(name):
        folder = write_any_site(tmp_path_factory.mktemp(name), *SITES[name], scale=0.3)
        return Trial.load(folder, true_masks=True)

    return trial
