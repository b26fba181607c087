import os
import subprocess
import sys

import pytest

from shadesurvey_gui import system
from tests.surveys import COMMAND, write_survey

on_linux = pytest.mark.skipif(sys.platform != "linux", reason="Other systems always have a display")
DISPLAY_KEYS = "DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"


@on_linux
def test_with_no_display_the_command_says_so():
    environment = {name: value for name, value in os.environ.items() if name not in DISPLAY_KEYS}
    ran = subprocess.run([*COMMAND, "gui"], env=environment, capture_output=True, text=True)
    assert ran.returncode == 1
    assert "no display" in ran.stderr and "Traceback" not in ran.stderr


@on_linux
def test_the_library_that_is_missing_is_the_one_named(monkeypatch):
    monkeypatch.setenv("QT_QPA_PLATFORM", "xcb")
    monkeypatch.delenv("DISPLAY", raising=False)
    monkeypatch.setattr(system, "_loads", lambda name: "icccm" not in name)
    assert "sudo apt install libxcb-icccm4\n" in system.hindrance()
    monkeypatch.setenv("QT_QPA_PLATFORM", "wayland")
    assert system.hindrance() is None


CLOSING = """
from PySide6.QtCore import QTimer
from shadesurvey_gui import filing, home, launch

def begin_and_close(self, survey, begin=filing.Filing.begin):
    begin(self, survey)
    print(self._window.windowTitle().encode("ascii", "ignore"))
    QTimer.singleShot(200, self._window.close)

filing.Filing.begin = begin_and_close
home.Home.of_user = lambda: home.Home(launch.Path("settings"), launch.Path())
launch.main()
"""


def test_the_launcher_opens_a_survey_and_ends_when_its_window_closes_in_mid_work(tmp_path):
    command = [sys.executable, "-c", CLOSING, write_survey(tmp_path)]
    ran = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, timeout=600)
    assert ran.returncode == 0, ran.stderr
    assert "Plain" in ran.stdout and list((tmp_path / "settings" / "unsaved").iterdir()) == []
