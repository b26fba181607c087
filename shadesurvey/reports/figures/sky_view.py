"""A photo and its sky mask, redrawn as a level view straight up, under the sun's paths."""

import numpy as np
from matplotlib.colors import to_rgb
from matplotlib.patheffects import withStroke
from PIL import Image

from shadesurvey.frames import bearing_elevation, direction
from shadesurvey.numeric import Bytes, Floats
from shadesurvey.photos.view import View
from shadesurvey.reports.content import MONTHS, WIDTH_MM, Picture
from shadesurvey.reports.figures.sheet import PIXELS_PER_MM, Sheet
from shadesurvey.reports.palette import BUILDING, INK, MUTED, RUST, SHADOW, SUN
from shadesurvey.reports.sun_times import day_of_sun
from shadesurvey.survey.site import Site

_RADIUS_MM, _MARGIN_MM = 39.0, 4.5
_STEP_MIN = 5
_SKY = "#e8f2fb"
_HALO = [withStroke(linewidth=1.6, foreground="white")]


def sky_view(view: View, site: Site, year: int) -> Picture:
    middle = _RADIUS_MM + _MARGIN_MM
    sheet = Sheet(2 * middle)
    paths = {month: day_of_sun(site, year, month, _STEP_MIN)[1] for month in (12, 3, 6)}
    for x, pixels in zip((middle, WIDTH_MM - middle), redrawn(view), strict=True):
        sheet.image((x - _RADIUS_MM, _MARGIN_MM, 2 * _RADIUS_MM, 2 * _RADIUS_MM), pixels)
        _compass(sheet, np.array([x, middle]))
        for month, suns in paths.items():
            _sun_path(sheet, np.array([x, middle]), suns, month)
    return sheet.picture(f"Photo {view.file} and its sky mask, with the sun's paths", "jpeg")


def redrawn(view: View) -> tuple[Bytes, Bytes]:
    """The photo and the mask as RGB discs, in which distance from the centre is the angle from the zenith."""
    side = round(2 * _RADIUS_MM * PIXELS_PER_MM)
    x, y = np.meshgrid(*[np.linspace(-1, 1, side, dtype=np.float32)] * 2)
    radius = np.hypot(x, y)
    rays = direction(np.degrees(np.arctan2(-x, -y)), 90 * (1 - radius)) @ view.site_from_camera
    pixels = np.nan_to_num(view.lens.pixels(rays), nan=-1)
    column, row = (np.rint(pixels[..., i]).clip(0, view.lens.size[i] - 1).astype(int) for i in (0, 1))
    seen = view.lens.sees(rays) & view.seen[row, column]
    shrink = max(min(view.lens.size) // 1000, 1)
    photo = np.asarray(Image.fromarray(view.image).reduce(shrink))[row // shrink, column // shrink]
    mask = np.where(view.sky[row, column, None], _bytes(_SKY), _bytes(SHADOW))
    stripes = np.where(((x + y) * 20 % 1 < 0.3)[..., None], _bytes(MUTED), _bytes(BUILDING))
    for disc in (photo, mask):
        disc[~seen] = stripes[~seen]
        disc[radius > 1] = 255
    return photo, mask


def on_disc(directions: Floats) -> Floats:
    """Millimetres right and down from the centre. Looking up with north at the top, east is on the left."""
    bearing, elevation = bearing_elevation(directions)
    return -direction(bearing, 0)[..., :2] * (_RADIUS_MM * (1 - elevation / 90))[..., None]


def _compass(sheet: Sheet, centre: Floats) -> None:
    for elevation in (0, 30, 60):
        ring = centre + on_disc(direction(np.arange(0, 361, 3), elevation))
        sheet.line(*ring.T, color=MUTED, linewidth=0.8 if elevation == 0 else 0.3)
    for bearing, letter in zip((0, 90, 180, 270), "NESW", strict=True):
        x, y = centre + on_disc(direction(bearing, -5.5))
        sheet.text(x, y, letter, ha="center", weight="bold", color=MUTED)


def _sun_path(sheet: Sheet, centre: Floats, suns: Floats, month: int) -> None:
    places = np.where(suns[:, 2:] > 0, centre + on_disc(suns), np.nan)
    hourly = 60 // _STEP_MIN
    sheet.line(*places.T, color=SUN, linewidth=1, path_effects=[withStroke(linewidth=1.6, foreground=RUST)])
    sheet.line(*places[::hourly].T, linestyle="none", marker="o", color=SUN, markeredgecolor=INK, mew=0.4)
    if suns[:, 2].max() > 0.03:
        x, y = places[suns[:, 2].argmax()]
        name = "Equinoxes" if month == 3 else f"21 {MONTHS[month - 1]}"
        sheet.text(x, y - 2.2 * np.sign(y - centre[1]), name, ha="center", size=6, path_effects=_HALO)
    if month == 3:
        for hour in (9, 12, 15):
            x, y = places[hour * hourly]
            if np.isfinite(x):
                sheet.text(
                    x, y + 2.2 * np.sign(y - centre[1]), f"{hour}", ha="center", size=6, path_effects=_HALO
                )


def _bytes(colour: str) -> Bytes:
    return np.rint(np.multiply(to_rgb(colour), 255)).astype(np.uint8)
