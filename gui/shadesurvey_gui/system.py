"""Whether this computer can show a window. Left to itself Qt aborts, and blames the wrong library."""

import ctypes
import importlib
import os
import sys

_FOR_QT = {
    "libGL.so.1": ("libgl1", "mesa-libGL"),
    "libEGL.so.1": ("libegl1", "mesa-libEGL"),
    "libglib-2.0.so.0": ("libglib2.0-0", "glib2"),
    "libdbus-1.so.3": ("libdbus-1-3", "dbus-libs"),
    "libfontconfig.so.1": ("libfontconfig1", "fontconfig"),
    "libxkbcommon.so.0": ("libxkbcommon0", "libxkbcommon"),
}
_FOR_X11 = {
    "libxcb.so.1": ("libxcb1", "libxcb"),
    "libxcb-cursor.so.0": ("libxcb-cursor0", "xcb-util-cursor"),
    "libxcb-icccm.so.4": ("libxcb-icccm4", "xcb-util-wm"),
    "libxcb-keysyms.so.1": ("libxcb-keysyms1", "xcb-util-keysyms"),
    "libxcb-shape.so.0": ("libxcb-shape0", "libxcb"),
    "libxkbcommon-x11.so.0": ("libxkbcommon-x11-0", "libxkbcommon-x11"),
}
"""Each library, with its package on Debian and on Fedora."""
_WITHOUT = "`shadesurvey run` makes the same reports with no display."


def hindrance() -> str | None:
    """What stops the app from starting, and the cure."""
    if sys.platform == "linux" and (words := _on_linux()):
        return words
    try:
        importlib.import_module("PySide6.QtWidgets")
    except ImportError as error:
        return f"Qt cannot be loaded ({error}). Run `pip install --force-reinstall PySide6-Essentials`."
    return None


def _on_linux() -> str | None:
    display, platform = os.environ.get("DISPLAY"), os.environ.get("QT_QPA_PLATFORM")
    platform = platform or ("wayland" if os.environ.get("WAYLAND_DISPLAY") else "xcb")
    needed = _FOR_QT | (_FOR_X11 if platform == "xcb" else {})
    faults = []
    if missing := {name: packages for name, packages in needed.items() if not _loads(name)}:
        debian, fedora = (" ".join(dict.fromkeys(names)) for names in zip(*missing.values(), strict=True))
        faults.append(
            f"The app needs system libraries that are missing: {', '.join(missing)}.\n"
            f"  On Debian or Ubuntu:  sudo apt install {debian}\n"
            f"  On Fedora:            sudo dnf install {fedora}"
        )
    if platform == "xcb" and not display:
        faults.append(
            "There is no display to open a window on. Start the app from a desktop, or over `ssh -X`; on a "
            f"server, install a desktop or a virtual one such as tigervnc. {_WITHOUT}"
        )
    elif platform == "xcb" and not missing and not _display_answers():
        faults.append(f'The display "{display}" does not answer. Check the DISPLAY variable. {_WITHOUT}')
    return "\n".join(faults) or None


def _loads(library: str) -> bool:
    try:
        ctypes.CDLL(library)
    except OSError:
        return False
    return True


def _display_answers() -> bool:
    xcb = ctypes.CDLL("libxcb.so.1")
    xcb.xcb_connect.restype = ctypes.c_void_p
    connection = ctypes.c_void_p(xcb.xcb_connect(None, None))
    failed = xcb.xcb_connection_has_error(connection)
    xcb.xcb_disconnect(connection)
    return not failed
