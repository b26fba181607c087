"""What shows in the seconds that the science takes to load."""

from collections.abc import Iterator
from contextlib import contextmanager

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication, QLabel

from shadesurvey_gui.look.theme import icon


@contextmanager
def splash() -> Iterator[None]:
    label = QLabel()
    label.setWindowFlags(Qt.WindowType.SplashScreen)
    label.setStyleSheet("background: #14243a; padding: 48px 96px")
    label.setPixmap(icon("app").pixmap(96))
    label.show()
    for _ in range(3):  # mapped, exposed, painted
        QApplication.processEvents()
    try:
        yield
    finally:
        label.close()
