"""Which pixels of a photo are sky."""

from shadesurvey.photos.sky.checks import guessed_outline, require_sky, sky_warnings
from shadesurvey.photos.sky.find import find_sky

__all__ = ["find_sky", "guessed_outline", "require_sky", "sky_warnings"]
