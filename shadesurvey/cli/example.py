from pathlib import Path

import click


@click.command()
@click.argument("folder", metavar="DIR", type=Path)
@click.option(
    "--site",
    type=click.Choice(["house", "towers"]),
    default="house",
    show_default=True,
    help="A house from two photos, or towers from four.",
)
def command(folder: Path, site: str) -> None:
    """Write a complete example survey to try.

    Its photos are rendered, and its weather is real.
    """
    from shadesurvey.actions.example import write_example

    file = write_example(folder, site)
    click.echo(f'Wrote {file}. Next: shadesurvey run "{folder}" --out "{folder / "out"}"')
