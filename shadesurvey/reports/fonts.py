"""Fonts that come with the program, so that names print alike on a machine with none of its own."""

from functools import cache
from importlib.util import find_spec
from pathlib import Path

import matplotlib
from matplotlib.ft2font import FT2Font

_MATPLOTLIB_FONTS = Path(matplotlib.get_data_path()) / "fonts" / "ttf"
REGULAR = _MATPLOTLIB_FONTS / "DejaVuSans.ttf"
BOLD = _MATPLOTLIB_FONTS / "DejaVuSans-Bold.ttf"


@cache
def japanese() -> Path:
    """IPAexGothic. Its package is not imported, since that changes matplotlib's settings for everyone."""
    package = find_spec("matplotlib_fontja")
    if package is None or package.origin is None:
        raise ModuleNotFoundError("matplotlib-fontja is not installed.")
    return Path(package.origin).parent / "fonts" / "ipaexg.ttf"


def has(font: Path, character: str) -> bool:
    return ord(character) in _code_points(font)


@cache
def _code_points(font: Path) -> frozenset[int]:
    return frozenset(FT2Font(str(font)).get_charmap())
