"""Which pixels of a photo are sky."""

from shadesurvey.photos.sky.checks import require_sky, review_sky
from shadesurvey.photos.sky.find import find_sky

__all__ = ["find_sky", "require_sky", "review_sky"]
