from pathlib import Path

import click

_PAPERS = click.Choice(["a4", "a3", "letter", "tabloid"], case_sensitive=False)


@click.command()
@click.option("--out", required=True, metavar="FILE", type=Path, help="The PDF to write.")
@click.option("--board", default="9x6", show_default=True, help="Inner corners, across and down.")
@click.option("--paper", default="a4", show_default=True, type=_PAPERS, help="The size of the sheet.")
@click.option(
    "--square", type=float, metavar="MM", help="The side of a square; by default the largest that fits."
)
def command(out: Path, board: str, paper: str, square: float | None) -> None:
    """Write a chessboard to print, for `calibrate`."""
    from shadesurvey.actions.board import write_board

    square_mm = write_board(out, board, paper, square)
    click.echo(f"Wrote {out}, with {square_mm:g} mm squares. Print it at 100% and glue it to something flat.")
