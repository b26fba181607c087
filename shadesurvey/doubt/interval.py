"""The 90% interval of each module's beam loss."""

from dataclasses import dataclass

from shadesurvey.numeric import Floats


@dataclass(frozen=True, eq=False)
class Doubt:
    """How far below and above its estimate each module's beam loss may lie; both are 0 or more."""

    below: Floats
    above: Floats
    warnings: tuple[str, ...] = ()
