"""What the photos tell of the site."""

from dataclasses import dataclass

from shadesurvey.scene import Scene


@dataclass(frozen=True, eq=False)
class Reconstruction:
    """The best model, and others that the photos allow as well.

    Each of `alternatives` has the same obstacles in the same order, moved and reshaped within their doubt.
    `agreement` is, for each photo, the IoU between its sky mask and the sky of the model redrawn from there.
    """

    scene: Scene
    alternatives: tuple[Scene, ...] = ()
    agreement: tuple[float, ...] = ()
    warnings: tuple[str, ...] = ()
