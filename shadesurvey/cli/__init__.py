"""The `shadesurvey` command. Each subcommand is the `command` of the module of that name."""

import importlib
import sys

import click

from shadesurvey import __version__
from shadesurvey.errors import InputError

COMMANDS = (
    "example", "init", "run", "batch", "gui", "calibrate", "board", "lens", "sky", "weather", "measure",
)  # fmt: skip


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        return importlib.import_module(f"{__name__}.{cmd_name}").command if cmd_name in COMMANDS else None


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(__version__)
def shadesurvey() -> None:
    """Shading and yield of solar arrays from pairs of fisheye photos."""


def main() -> None:
    try:
        shadesurvey()
    except InputError as error:
        click.echo(f"Error: {error}", err=True)
        sys.exit(2)
