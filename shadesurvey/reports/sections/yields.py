"""The sections on light and energy."""

from shadesurvey.reports.content import Block, Facts, Section, Text
from shadesurvey.reports.figures.monthly import light_chart, paper_charts
from shadesurvey.reports.figures.waterfall import waterfall
from shadesurvey.reports.sections.first_page import span
from shadesurvey.reports.sections.tables import arrays_table, losses_table, months_table
from shadesurvey.results import Results

_TERMS = (
    ("Yield", "Our best estimate of the AC energy, worked out for each module and minute."),
    (
        "Beam, sky, ground; H_A",
        "Light on the modules' plane with no shade: direct, diffuse, reflected; their sum.",
    ),
    ("Solar access", "The light on the modules with shade, over the light without."),
    ("TOF", "Tilt and orientation factor: unshaded light, over that on the best fixed plane for the period."),
    ("TSRF", "Total solar resource fraction: solar access times TOF."),
    ("Beam loss", "The share of direct light that is blocked, by area, with the ends of its 90% interval."),
    ("R_s", "The share of modules that a shadow touches at all, averaged over the minutes of daylight."),
    (
        "K_HS",
        "The share of H_A that is left if a touched module gets no beam, summed minute by minute. "
        "“From R_s” applies the period's mean R_s to its whole beam instead.",
    ),
    (
        "E_P; final yield",
        "The yield by the method of Tomori and others, rated power × H_A × K_HS × K_oth, where K_oth stands "
        "for all losses but shade; and E_P over rated power. It is a second answer, from a simpler model.",
    ),
)


def months(results: Results) -> Section:
    energy, is_full_year = results.energy, results.weather.is_full_year
    blocks: list[Block] = [
        Text(
            f"Weather: {results.weather.source}; {results.weather.period}. Sums are for {_period(results)}."
        ),
        arrays_table(results),
        Text("Month by month", "heading"),
        paper_charts(energy),
        light_chart(energy.system),
    ]
    named = (
        [(f"#{i}: {one.name}", one) for i, one in enumerate(energy.arrays, 1)]
        if len(energy.arrays) > 1
        else []
    )
    for title, whole in [("The whole system", energy.system), *named]:
        blocks += [Text(title, "heading"), months_table(whole, is_full_year)]
        if not is_full_year:
            blocks.append(
                Text("* Only part has weather, and sums are of that part. A dash has none.", "note")
            )
    return Section("Light and yield", (*blocks, Text("What the terms mean", "heading"), Facts(_TERMS)))


def losses(results: Results) -> Section:
    year = results.energy.system.year
    words = (
        f"From the light that would reach unshaded modules to the kWh delivered {span(results)}. "
        "Each percentage is of what the step before left. The steps add up exactly, but for rounding."
    )
    return Section("Chain of losses", (Text(words), waterfall(year), losses_table(year)))


def _period(results: Results) -> str:
    return "one year" if results.weather.is_full_year else "the times that have weather, and are not a year's"
