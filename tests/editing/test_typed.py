from datetime import datetime

import pytest

from shadesurvey.editing import typed


@pytest.mark.parametrize(
    ("parse", "text", "value"),
    [
        (typed.number, " 1,5 m", 1.5),
        (typed.number, "−３０°", -30),
        (typed.number, "", None),
        (typed.number, "nan", "nan"),
        (typed.number, "1e999", "1e999"),
        (typed.number, "1,234.5", "1,234.5"),
        (typed.numbers, "0,2", 0.2),
        (typed.numbers, "0.2,0.3, 0.4", [0.2, 0.3, 0.4]),
        (typed.numbers, "0,2; 0,3", [0.2, 0.3]),
        (typed.numbers, "snow", "snow"),
        (typed.coordinate, "-33.5", -33.5),
        (typed.coordinate, "79.95 W", -79.95),
        (typed.coordinate, "33°52'12\" S", -33.87),
        (typed.coordinate, "N 35° 30′ 36″", 35.51),
        (typed.coordinate, "139 45", 139.75),
        (typed.coordinate, "35 75", "35 75"),
        (typed.coordinate, "35.6, 139.7", "35.6, 139.7"),
        (typed.time, "2025/06/21 14:30", datetime(2025, 6, 21, 14, 30)),
        (typed.time, "2025-06-21", "2025-06-21"),
    ],
)
def test_what_is_typed_is_read_or_left_as_text_to_be_explained(parse, text, value):
    assert parse(text) == value
