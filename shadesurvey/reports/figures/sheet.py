"""A figure laid out in millimetres from its top left corner, at the size at which it is printed."""

import io
import threading
import unicodedata
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import cache
from typing import Any, Literal

import matplotlib
import numpy as np
from matplotlib import font_manager
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.collections import PolyCollection
from matplotlib.colors import Colormap, LinearSegmentedColormap
from matplotlib.figure import Figure
from matplotlib.patches import Rectangle
from numpy.typing import ArrayLike
from PIL import Image

from shadesurvey.names import printable
from shadesurvey.reports import fonts
from shadesurvey.reports.content import WIDTH_MM, Picture, shortened
from shadesurvey.reports.palette import INK, LIGHT_SCALE, MUTED, RULE

PIXELS_PER_MM = 9
LIGHT = LinearSegmentedColormap.from_list("light", LIGHT_SCALE)
Box = tuple[float, float, float, float]
"""Left, top, width and height."""

_LETTER_MM = 1.5
_SETTINGS_IN_USE = threading.Lock()
_STYLE = {
    "font.size": 7, "text.color": INK, "text.parse_math": False, "axes.linewidth": 0.5,
    "axes.edgecolor": MUTED, "axes.spines.top": False, "axes.spines.right": False, "axes.spines.left": False,
    "axes.grid": True, "axes.grid.axis": "y", "axes.axisbelow": True,
    "grid.color": RULE, "grid.linewidth": 0.5,
    "xtick.color": MUTED, "ytick.color": MUTED, "xtick.major.size": 0, "ytick.major.size": 0,
    "xtick.labelsize": 6.5, "ytick.labelsize": 6.5, "lines.linewidth": 1.1, "lines.markersize": 3,
}  # fmt: skip


@contextmanager
def house_style() -> Iterator[None]:
    """Draw within this. The user's own matplotlib settings do not apply, and are left as they were."""
    with _SETTINGS_IN_USE, matplotlib.rc_context():
        matplotlib.rcdefaults()
        settings: Any = _STYLE | {"font.family": _families()}
        matplotlib.rcParams.update(settings)
        yield


@cache
def _families() -> list[str]:
    """The Japanese font has one weight, which stands for bold too."""
    for weight in (400, 700):
        entry = font_manager.FontEntry(
            fname=str(fonts.japanese()), name="shadesurvey Japanese", weight=weight, size="scalable"
        )
        font_manager.fontManager.ttflist.append(entry)
    return ["DejaVu Sans", "shadesurvey Japanese"]


def array_label(name: str, index: int, width_mm: float) -> str:
    """An array's name cut to fit, or else its number: where there is no room, or no font for it."""
    name = unicodedata.normalize("NFC", printable(" ".join(name.split())))
    rare = [letter for letter in name if not fonts.has(fonts.REGULAR, letter)]
    room = int(width_mm / _LETTER_MM / (1.7 if rare else 1))
    if room < min(len(name), 5) or not all(fonts.has(fonts.japanese(), letter) for letter in rare):
        return f"#{index + 1}"
    return name if len(name) <= room else f"#{index + 1} {shortened(name, room - 3)}"


class Sheet:
    """`page` is an axes over the whole figure, in millimetres with y downwards."""

    def __init__(self, height_mm: float) -> None:
        self.height_mm = height_mm
        self.figure = Figure((WIDTH_MM / 25.4, height_mm / 25.4), dpi=PIXELS_PER_MM * 25.4)
        self.page = self.figure.add_axes((0, 0, 1, 1), xlim=(0, WIDTH_MM), ylim=(height_mm, 0), zorder=1)
        self.page.set_autoscale_on(False)
        self.page.set_axis_off()

    def chart(self, box: Box) -> Axes:
        left, top, width, height = np.divide(box, (WIDTH_MM, self.height_mm) * 2)
        return self.figure.add_axes((left, 1 - top - height, width, height))

    def text(self, x: float, y: float, words: str, **look: Any) -> None:
        self.page.text(x, y, words, **({"va": "center"} | look))

    def polygons(self, corners: Any, **look: Any) -> None:
        self.page.add_collection(PolyCollection(corners, **look), autolim=False)

    def rectangle(self, box: Box, **look: Any) -> Rectangle:
        shape = Rectangle(box[:2], *box[2:], **({"linewidth": 0.5} | look))
        self.page.add_artist(shape)
        return shape

    def image(self, box: Box, pixels: np.ndarray) -> None:
        """Bytes, RGB or RGBA, under everything else. Pillow scales them, far quicker than `imshow`."""
        left, top, width, height = (round(side * PIXELS_PER_MM) for side in box)
        scaled = Image.fromarray(pixels).resize((width, height), Image.Resampling.BOX).convert("RGBA")
        self.figure.figimage(np.asarray(scaled), left, int(self.figure.bbox.height) - top - height)

    def colour_scale(self, x: float, y: float, title: str, colours: Colormap, labels: Sequence[str]) -> None:
        """A bar 60 mm long that starts at `x`, after its title."""
        self.text(x - 4, y, title, ha="right", color=MUTED)
        self.image((x, y - 1.2, 60, 2.4), colours(np.linspace(0, 1, 256)[None], bytes=True))
        for along, label in zip(np.linspace(0, 60, len(labels)), labels, strict=True):
            self.text(x + along, y + 3.2, label, ha="center", size=6.5, color=MUTED)

    def key(self, x: float, y: float, entries: Sequence[tuple[str, dict[str, Any]]]) -> None:
        """A row of labels, each after a sample: a line if its look has a `color`, or else a patch."""
        for label, look in entries:
            if "color" in look:
                self.line([x, x + 2.5, x + 5], [y] * 3, markevery=[1], **look)
            else:
                self.rectangle((x + 1.5, y - 1.2, 3.5, 2.4), **look)
            self.text(x + 6.2, y, label, size=6.5)
            x += 10.5 + sum(1.25 if ord(letter) < 0x2E80 else 2.3 for letter in label)

    def line(self, x: ArrayLike, y: ArrayLike, **look: Any) -> None:
        self.page.plot(x, y, **look)

    def picture(self, description: str, kind: Literal["png", "jpeg"] = "png") -> Picture:
        canvas, content = FigureCanvasAgg(self.figure), io.BytesIO()
        canvas.draw()
        image = Image.fromarray(np.asarray(canvas.buffer_rgba())).convert("RGB")
        image.save(
            content, kind, **({"compress_level": 3} if kind == "png" else {"quality": 85, "subsampling": 0})
        )
        self.figure.clear()
        return Picture(content.getvalue(), kind, WIDTH_MM, self.height_mm, description)
