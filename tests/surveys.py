"""Small surveys, and the command line, for tests of any area."""

import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
HOUSE = ROOT / "example_photos" / "house"
COMMAND = (sys.executable, "-m", "shadesurvey")

SITE = """
[site]
latitude = 36.1
longitude = -79.95
timezone = "America/New_York"
"""
ARRAY = """
[[arrays]]
name = "roof"
origin = [0, 0, 1]
tilt = 20
azimuth = 180
rows = 1
columns = 2
"""
EAST_WALL = """
[[obstacles]]
name = "wall"
outline = [[4, -30, 6], [4, 30, 6]]
"""
PLAIN = f'format = 1\nname = "Plain"\nyear = 2025\n{SITE}{ARRAY}{EAST_WALL}'


def write_survey(folder, text=PLAIN, name="survey.toml"):
    folder.mkdir(parents=True, exist_ok=True)
    (folder / name).write_text(text, encoding="utf-8")
    return folder / name


def shadesurvey(*words):
    """Run the command in a process of its own."""
    return subprocess.run(
        [*COMMAND, *map(str, words)], capture_output=True, encoding="utf-8", errors="replace"
    )
