"""The compiled loop over instants and modules, from light on the plane to direct current."""

from typing import NamedTuple

import numpy as np

from shadesurvey.compiled import kernel
from shadesurvey.numeric import Bytes, Floats, Ints
from shadesurvey.shadows.result import ALL_BLOCKS, CLEAR, DARK

BEAM_LOST, CIRCUMSOLAR_LOST, BEHIND_GLASS, COOL, WARM, WIRED = range(6)
"""The sums that are kept: W/m² up to `BEHIND_GLASS`, then watts for each rated kilowatt."""
LEVELS = 64
"""Currents are compared in this many steps, from diffuse light alone to full sun."""
OPEN_CIRCUIT_RISE = 0.2
"""A silicon cell's voltage rises by this share from its best point to no current, about as a square root."""


class Drive(NamedTuple):
    """What all the modules of one plane share. Arrays have a value for each instant; light is in W/m²."""

    month_index: Ints
    hours: Floats
    beam: Floats
    circumsolar: Floats
    direct_behind_glass: Floats
    wide: Floats
    """From the dome and the ground."""
    wide_behind_glass: Floats
    horizon: Floats
    walls: Floats
    heat_in_dark: Floats
    heat_by_light: Floats
    horizon_glass: float
    walls_glass: float
    watts_by_light: Floats
    """At 25 °C, for each whole W/m² behind the glass."""


class Modules(NamedTuple):
    """What differs between them: the parts of a `SkyView` and an `ArrayShade`, and the wiring."""

    dome_loss: Floats
    horizon_loss: Floats
    reflected: Floats
    pattern: Ints
    share: Bytes
    flags: Bytes
    diodes: bool
    string_ends: Ints
    focus: Floats
    strips: Ints


@kernel
def generate(drive: Drive, modules: Modules, sums: Floats, watts: Floats) -> None:
    """Add each stage's watt-hours to `sums` (12, stages, modules), and fill `watts` (instants,) with the
    modules' mean power, both for each rated kilowatt."""
    count = modules.share.shape[1]
    reflected, diffuse, incident, usable = np.empty(count), np.empty(count), np.empty(count), np.empty(count)
    curve = drive.watts_by_light
    brightest = len(curve) - 2
    for t in range(len(watts)):
        month, hours, pattern = drive.month_index[t], drive.hours[t], modules.pattern[t]
        beam, circumsolar, direct = drive.beam[t], drive.circumsolar[t], drive.direct_behind_glass[t]

        for m in range(count):
            reflected[m] = 0
        for sector in range(modules.reflected.shape[1]):
            wall = drive.walls[t, sector]
            for m in range(count):
                reflected[m] += wall * modules.reflected[month, sector, m]
        wide, wide_behind_glass, band = drive.wide[t], drive.wide_behind_glass[t], drive.horizon[t]
        for m in range(count):
            seen, horizon = 1 - modules.dome_loss[month, m], band * (1 - modules.horizon_loss[month, m])
            incident[m] = wide * seen + horizon + reflected[m]
            diffuse[m] = (
                wide_behind_glass * seen + horizon * drive.horizon_glass + reflected[m] * drive.walls_glass
            )

        mismatched = modules.diodes and pattern != CLEAR and pattern != DARK and direct > 0
        if mismatched:
            share, flags = modules.share[pattern], modules.flags[pattern]
            usable_light(
                diffuse, direct, share, flags, modules.string_ends, modules.focus, modules.strips, usable
            )

        total, heat_in_dark, heat_by_light = 0.0, drive.heat_in_dark[t], drive.heat_by_light[t]
        for m in range(count):
            blocked = modules.share[pattern, m] / 255
            light = diffuse[m] + direct * (1 - blocked)
            step = min(max(int(light), 0), brightest)
            cool = curve[step] + (light - step) * (curve[step + 1] - curve[step])
            heat = heat_in_dark + heat_by_light * (incident[m] + (beam + circumsolar) * (1 - blocked))
            wired = warm = cool * max(heat, 0.0)
            if mismatched and usable[m] < light:
                wired *= usable[m] / light
            total += wired
            sums[month, BEAM_LOST, m] += beam * blocked * hours
            sums[month, CIRCUMSOLAR_LOST, m] += circumsolar * blocked * hours
            sums[month, BEHIND_GLASS, m] += light * hours
            sums[month, COOL, m] += cool * hours
            sums[month, WARM, m] += warm * hours
            sums[month, WIRED, m] += wired * hours
        watts[t] = total / count


@kernel
def usable_light(
    diffuse: Floats,
    direct: float,
    share: Bytes,
    flags: Bytes,
    ends: Ints,
    focus: Floats,
    strips: Ints,
    usable: Floats,
) -> None:
    """Fill `usable` with the W/m² that each module puts to use at its string's best point.

    `diffuse` (modules,) and the unshaded `direct` are W/m² behind the glass. `share` and `flags` are one
    pattern of an `ArrayShade`; `focus` and `strips` are `wiring.strip_tables`.
    """
    at_level, lit = np.zeros(LEVELS + 1), np.zeros(LEVELS + 1)
    start = 0
    for end in ends:
        glow, lowest = 0.0, LEVELS
        for module in range(start, end):
            glow += diffuse[module] / (end - start)
            blocks = flags[module] & ALL_BLOCKS
            at_level[LEVELS] += strips[blocks, 0]
            lit[LEVELS] += strips[blocks, 0]
            if blocks:
                half, dark = _shaded_levels(share[module], flags[module], focus[blocks])
                at_level[half] += strips[blocks, 1]
                lit[half] += strips[blocks, 1] * half / LEVELS
                at_level[dark] += strips[blocks, 2]
                lit[dark] += strips[blocks, 2] * (1 - share[module] / 255)
                lowest = min(lowest, dark)

        best, voltage = _best_level(at_level, lit, lowest, glow, direct)
        for module in range(start, end):
            working = 3
            if flags[module]:
                blocks = flags[module] & ALL_BLOCKS
                half, dark = _shaded_levels(share[module], flags[module], focus[blocks])
                working -= (half < best) * strips[blocks, 1] + (dark < best) * strips[blocks, 2]
            usable[module] = (diffuse[module] + direct * best / LEVELS) * voltage * working / 3
        start = end


@kernel
def _best_level(
    at_level: Floats, lit: Floats, lowest: int, diffuse: float, direct: float
) -> tuple[int, float]:
    """A string's best current, and its working strips' voltage over that at their own best point.

    `at_level` counts the strips that can carry each current and no more, and `lit` sums the share of
    direct light on their cells. Both are left empty.
    """
    best, best_voltage, best_power = LEVELS, 1.0, -1.0
    working = working_lit = 0.0
    for level in range(LEVELS, lowest - 1, -1):
        if at_level[level]:
            working += at_level[level]
            working_lit += lit[level]
            at_level[level] = lit[level] = 0
            current, light = diffuse + direct * level / LEVELS, diffuse + direct * working_lit / working
            voltage = 1 + OPEN_CIRCUIT_RISE * np.sqrt(1 - current / light) if current < light else 1.0
            if working * current * voltage > best_power:
                best, best_voltage, best_power = level, voltage, working * current * voltage
    return best, best_voltage


@kernel
def _shaded_levels(share: int, flags: int, focus: float) -> tuple[int, int]:
    """The current of a strip with one of its two paths in the shadow, and with none out of it."""
    blocked, darkness = share / 255, ((flags >> 6) + 1) / 4
    even = darkness < 1 and flags & ALL_BLOCKS == ALL_BLOCKS  # as under a bare tree
    worst_cell = blocked if even else max(blocked, min(blocked * focus, darkness))
    return LEVELS - int(worst_cell * LEVELS / 2), LEVELS - int(worst_cell * LEVELS)
