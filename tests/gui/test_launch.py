import os
import subprocess
import sys

import pytest

from shadesurvey_gui import system
from tests.surveys import COMMAND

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
