"""Each kind of block as ReportLab flowables."""

import io

import numpy as np
from reportlab import platypus
from reportlab.lib.enums import TA_LEFT, TA_RIGHT
from reportlab.lib.units import mm
from reportlab.pdfbase.pdfmetrics import stringWidth

from shadesurvey.reports.content import WIDTH_MM, Block, Facts, Listing, Picture, Table, Text, Tiles, Warnings
from shadesurvey.reports.palette import INK, MUTED, NAVY, PALE_SUN, PANEL, RULE, RUST
from shadesurvey.reports.pdf_text import font, markup, needs_fallback, paragraph, style

WIDTH = WIDTH_MM * mm
_LISTING_LINES = 120
_CELL_PADDING = 2.5
_EVERY = (0, 0), (-1, -1)
_KEPT_WHOLE_ROWS = 16


def flowables(block: Block) -> list[platypus.Flowable]:
    match block:
        case Text():
            return [_text(block)]
        case Picture():
            return [image(block)]
        case Tiles():
            return [_tiles(block)]
        case Warnings():
            return [_warnings(block)]
        case Facts():
            return [_facts(block)]
        case Table():
            return [_table(block)]
        case Listing():
            return _listing(block)


def image(picture: Picture) -> platypus.Image:
    return platypus.Image(io.BytesIO(picture.content), picture.width_mm * mm, picture.height_mm * mm)


def grid(
    rows: list, widths: list[float], commands: list[tuple], padding: tuple[float, float], **more: object
) -> platypus.Table:
    """A table with the same padding, across and down, in every cell."""
    sides = zip(("LEFT", "TOP", "RIGHT", "BOTTOM"), padding * 2, strict=True)
    plain = [("VALIGN", *_EVERY, "TOP"), ("FONT", *_EVERY, font("regular"))]
    padded = [(f"{side}PADDING", *_EVERY, points) for side, points in sides]
    return platypus.Table(rows, widths, style=plain + padded + commands, **more)


def _text(block: Text) -> platypus.Paragraph:
    looks = {
        "lead": style(10, spaceAfter=8),
        "body": style(8, spaceAfter=6),
        "heading": style(9.5, NAVY, bold=True, spaceBefore=10, spaceAfter=4),
        "note": style(6.8, MUTED, spaceBefore=3, spaceAfter=6),
    }
    return paragraph(block.text, looks[block.style])


def _tiles(block: Tiles) -> platypus.Table:
    count, longest = len(block.tiles), max(len(tile.value) for tile in block.tiles)
    large = style(min(18, 115 / longest), NAVY, bold=True, leading=25)
    unit = f'<font name="{font("regular")}" size="9">'
    cells = [
        [
            paragraph(tile.label, style(7.5, MUTED, bold=True)),
            platypus.Paragraph(f"{markup(tile.value)}{unit} {markup(tile.unit)}</font>", large),
            paragraph(tile.note, style(6.8, MUTED)),
        ]
        for tile in block.tiles
    ]
    commands: list[tuple] = [("BACKGROUND", *_EVERY, PANEL), ("INNERGRID", *_EVERY, 5, "white", "butt")]
    return grid([cells], [WIDTH / count] * count, commands, (9, 8), spaceAfter=7)


def _warnings(block: Warnings) -> platypus.Table:
    item = style(7.5, leftIndent=9, bulletFontName=font("regular"), bulletFontSize=7.5)
    rows = [[paragraph(block.title, style(8, RUST, bold=True))]]
    rows += [[platypus.Paragraph(markup(line), item, bulletText="•")] for line in block.lines]
    commands: list[tuple] = [
        ("BACKGROUND", *_EVERY, PALE_SUN),
        ("LINEBEFORE", *_EVERY, 2.5, RUST, "butt"),
        ("TOPPADDING", (0, 0), (0, 0), 6),
        ("BOTTOMPADDING", (0, -1), (0, -1), 7),
    ]
    return grid(rows, [WIDTH], commands, (9, 1.2), spaceBefore=2, spaceAfter=6, splitInRow=1)


def _facts(block: Facts) -> platypus.Table:
    heading, body = style(7.5, MUTED), style(7.5)
    rows = [[paragraph(name, heading), paragraph(text, body)] for name, text in block.pairs]
    rules = [("LINEBELOW", *_EVERY, 0.4, RULE)]
    return grid(rows, [0.24 * WIDTH, 0.76 * WIDTH], rules, (_CELL_PADDING, 2), spaceAfter=6)


def _table(block: Table) -> platypus.Table:
    """Numbers are set as bare strings, which are far quicker to lay out than paragraphs."""
    shown = block.shown
    widths, size = _column_widths(block, shown)
    numeric = [column.decimals is not None for column in block.columns]
    sides = [TA_RIGHT if is_number else TA_LEFT for is_number in numeric]
    header = [
        [paragraph(column.heading, style(size, NAVY, bold=True, alignment=side, leading=size * 1.2))]
        for column, side in zip(block.columns, sides, strict=True)
    ]
    looks = [style(size, leading=size * 1.25, bold=bold) for bold in (False, block.has_total)]
    body = [
        [
            cell if is_number else paragraph(cell, looks[row is shown[-1]])
            for cell, is_number in zip(row, numeric, strict=True)
        ]
        for row in shown
    ]
    commands: list[tuple] = [
        ("FONT", *_EVERY, font("regular"), size, size * 1.25),
        ("ALIGN", *_EVERY, "RIGHT"),
        ("VALIGN", (0, 0), (-1, 0), "BOTTOM"),
        ("BOTTOMPADDING", (0, 0), (-1, 0), 0),
        ("TEXTCOLOR", *_EVERY, INK),
        ("TEXTCOLOR", (0, 1), (-1, 1), MUTED),
        ("LINEBELOW", (0, 1), (-1, 1), 0.7, NAVY),
        ("ROWBACKGROUNDS", (0, 2), (-1, -1), ["white", PANEL]),
    ]
    if block.has_total:
        commands += [
            ("LINEABOVE", (0, -1), (-1, -1), 0.5, NAVY),
            ("FONTNAME", (0, -1), (-1, -1), font("bold")),
        ]
    rows = [header, [column.unit for column in block.columns], *body]
    whole = len(body) <= _KEPT_WHOLE_ROWS
    return grid(
        rows, widths, commands, (_CELL_PADDING, 1.9), repeatRows=2, splitByRow=not whole, spaceAfter=5
    )


def _column_widths(block: Table, shown: list[list[str]]) -> tuple[list[float], float]:
    """Widths that fill the page, and the largest font size, up to 7.2, at which no number is cut."""
    ems = []
    for index, column in enumerate(block.columns):
        widest = max(
            _ems(text) for text in [*column.heading.split(), column.unit, *(row[index] for row in shown)]
        )
        ems.append(widest if column.decimals is not None else min(widest, 17))
    padding = 2 * _CELL_PADDING + 0.5
    size = min(7.2, (WIDTH - padding * len(ems)) / sum(ems))
    widths = np.array(ems) * size + padding
    return (widths + (WIDTH - widths.sum()) / len(ems)).tolist(), size


def _ems(text: str) -> float:
    return len(text) if needs_fallback(text) else stringWidth(text, font("bold"), 1)


def _listing(block: Listing) -> list[platypus.Flowable]:
    lines, look = block.text.splitlines(), style(6.3, leftIndent=12, firstLineIndent=-12)
    printed = [paragraph(line, look) for line in lines[:_LISTING_LINES]]
    if rest := lines[_LISTING_LINES:]:
        printed.append(_text(Text(f"The other {len(rest):,} lines are in report.html.", "note")))
    return printed
