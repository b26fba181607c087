import importlib
import sys
from pathlib import Path

import click


@click.command()
@click.argument("survey", required=False, type=click.Path(path_type=Path, readable=False))
def command(survey: Path | None) -> None:
    """Open the desktop app.

    SURVEY is a survey.toml, or the folder that holds one.
    """
    # The app sits above this package, so it is reached by name and never imported.
    sys.exit(importlib.import_module("shadesurvey_gui.launch").start(survey))
