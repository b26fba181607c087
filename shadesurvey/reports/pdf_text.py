"""Plain text as ReportLab paragraphs, with each character in a font that has it."""

import unicodedata
from functools import cache
from itertools import groupby
from xml.sax.saxutils import escape

from reportlab.lib.styles import ParagraphStyle
from reportlab.pdfbase.cidfonts import UnicodeCIDFont
from reportlab.pdfbase.pdfmetrics import registerFont
from reportlab.pdfbase.ttfonts import TTFont
from reportlab.platypus import Paragraph

from shadesurvey.names import printable
from shadesurvey.reports import fonts
from shadesurvey.reports.palette import INK

_READERS_FONTS = {"STSong-Light": "gbk", "HYGothic-Medium": "cp949"}
"""Chinese and Korean fonts that PDF readers supply, with an encoding that holds the same characters."""


@cache
def font(name: str) -> str:
    """Register "regular", "bold", "japanese" or one of the readers' fonts, and return its name in the PDF."""
    if name in _READERS_FONTS:
        registerFont(UnicodeCIDFont(name))
        return name
    path = fonts.japanese() if name == "japanese" else fonts.BOLD if name == "bold" else fonts.REGULAR
    registerFont(TTFont(f"shadesurvey-{name}", str(path)))
    return f"shadesurvey-{name}"


def style(size: float, colour: str = INK, bold: bool = False, **more: object) -> ParagraphStyle:
    face = font("bold" if bold else "regular")
    settings = {"fontName": face, "fontSize": size, "leading": size * 1.4, "textColor": colour}
    return ParagraphStyle("", **(settings | more))


def paragraph(text: str, look: ParagraphStyle) -> Paragraph:
    return Paragraph(markup(text), look)


def markup(text: str) -> str:
    runs = groupby(unicodedata.normalize("NFC", printable(text)), _fallback)
    escaped = ((name, escape("".join(characters))) for name, characters in runs)
    marked = "".join(f'<font name="{font(name)}">{run}</font>' if name else run for name, run in escaped)
    return marked.replace("\n", "<br/>")


def needs_fallback(text: str) -> bool:
    return not text.isascii() and any(map(_fallback, text))


def _fallback(character: str) -> str | None:
    if character.isascii() or fonts.has(fonts.REGULAR, character):
        return None
    if fonts.has(fonts.japanese(), character):
        return "japanese"
    return next((name for name, coding in _READERS_FONTS.items() if character.encode(coding, "ignore")), None)
