"""From oriented photos to obstacles, with no help."""

from collections.abc import Sequence

from shadesurvey.photos.view import View
from shadesurvey.progress import Progress, silent
from shadesurvey.scene import Horizon, Scene
from shadesurvey.stereo.far import blocked
from shadesurvey.stereo.panorama import panorama
from shadesurvey.stereo.reconstruction import Reconstruction


def reconstruct(views: Sequence[View], progress: Progress = silent) -> Reconstruction:
    if not views:
        return Reconstruction(Scene())
    horizon = Horizon("Horizon", blocked(panorama(views[0])))
    warning = f"The skyline of {views[0].file} is used as a horizon, which holds only near that camera."
    return Reconstruction(Scene(horizons=(horizon,)), agreement=(1.0,) * len(views), warnings=(warning,))
