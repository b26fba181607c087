"""Rendered sites that each lack one kind of evidence."""

from dataclasses import replace
from unittest.mock import patch

from tests.rendering import layouts
from tests.rendering.shapes import block, rectangle
from tests.rendering.site import write_site


def _on_garden(rng, parts):
    return replace(layouts.garden(rng), parts=parts)


def wood(rng):
    """Trees only."""
    return _on_garden(rng, layouts.trees(rng, layouts.around(rng, 7, 11, 19)))


def blank(rng):
    """Walls with no windows."""
    plans = [
        rectangle(at, *rng.uniform(6, 11, 2), rng.uniform(0, 90)) for at in layouts.around(rng, 6, 16, 26)
    ]
    return _on_garden(
        rng, [part for plan in plans for part in block(rng, plan, rng.uniform(7, 15), 0, "blank")]
    )


def field(rng):
    """Nothing but cloud."""
    return _on_garden(rng, block(rng, rectangle((0, 900), 1, 1), 0.5))


def write_any_site(folder, kind, *args, **options):
    """`write_site`, for these kinds too, and without the true losses, which are slow to work out."""
    kinds = {each.__name__: each for each in (wood, blank, field)}
    with patch.dict(layouts.KINDS, kinds), patch("tests.rendering.site.true_losses"):
        return write_site(folder, kind, *args, **options)
