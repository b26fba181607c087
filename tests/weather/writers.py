"""Each format's text for a table of `truth.intervals`, with times labelled by that format's own rule."""

import json

import pandas as pd

from tests.weather.truth import JST, TOKYO, labels

PLACE = f"{TOKYO.latitude},{TOKYO.longitude}"
MJ = 0.0036


def _rows(table, zone, late_min):
    return zip(labels(table, zone, late_min), table.itertuples(), strict=True)


def _text(*lines):
    return "\n".join(lines) + "\n"


def logger(table, zone=JST, late_min=60, form="%Y-%m-%d %H:%M", heading="Time", **how):
    stamps = labels(table, zone, late_min).strftime(form)
    return table.set_axis(stamps).to_csv(index_label=heading, lineterminator="\n", **how)


def epw(table, minute=0, location=f"Tokyo,-,JPN,IWEC,1,{PLACE},9,30", comment="", zone=JST, late_min=0):
    step_min = (table.index[1] - table.index[0]).seconds // 60
    rows = (
        f"{t.year},{t.month},{t.day},{t.hour + 1},{minute if step_min == 60 else t.minute + step_min},?,"
        f"{v.temp_air},{v.temp_dew},999,101300,0,0,0,{v.ghi},{v.dni},{v.dhi},0,0,0,0,180,{v.wind_speed},"
        "5,5,9999,99999,9,999999999,0,0.1,12,88,999,999,99"
        for t, v in _rows(table, zone, late_min)
    )
    unused = ("DESIGN CONDITIONS", "TYPICAL/EXTREME PERIODS", "GROUND TEMPERATURES", "HOLIDAYS", "COMMENTS 1")
    header = (f"LOCATION,{location}", *(f"{name},0" for name in unused), f"COMMENTS 2,{comment}")
    return _text(*header, f"DATA PERIODS,1,{60 // step_min},Data,Sunday,1/1,12/31", *rows)


def tmy3(table):
    return _text(
        f'999999,"TOKYO, CITY",XX,9.0,{PLACE},30',
        "Date (MM/DD/YYYY),Time (HH:MM),ETR (W/m^2),GHI (W/m^2),GHI source,DNI (W/m^2),DHI (W/m^2),"
        "Dry-bulb (C),Wspd (m/s),Alb (unitless)",
        *(
            f"{t:%m/%d/%Y},{t.hour + 1:02}:00,0,{v.ghi},1,{v.dni},{v.dhi},{v.temp_air},{v.wind_speed},-9900"
            for t, v in _rows(table, JST, 0)
        ),
    )


def _pvgis_hours(table):
    """Each value is the instant 11 minutes after its label, so its hour starts 19 minutes before."""
    return [
        {"time(UTC)": f"{t:%Y%m%d:%H%M}", "T2m": v.temp_air, "G(h)": v.ghi, "Gb(n)": v.dni, "Gd(h)": v.dhi}
        | {"WS10m": v.wind_speed}
        for t, v in _rows(table, "UTC", 19)
    ]


def pvgis_csv(table, offset="Irradiance Time Offset (h): 0.1761\n"):
    return (
        f"Latitude (decimal degrees): {TOKYO.latitude}\nLongitude (decimal degrees): {TOKYO.longitude}\n"
        f"Elevation (m): 30.0\n{offset}month,year\n6,2023\n"
        + pd.DataFrame(_pvgis_hours(table)).to_csv(index=False, lineterminator="\n")
        + "\nT2m: 2-m air temperature (degree Celsius)\n\nPVGIS (c) European Union, 2001-2025\n"
    )


def pvgis_json(table):
    location = {"latitude": TOKYO.latitude, "longitude": TOKYO.longitude, "irradiance_time_offset": 0.1761}
    outputs = {"months_selected": [{"month": 6, "year": 2023}], "tmy_hourly": _pvgis_hours(table)}
    return json.dumps({"inputs": {"location": location}, "outputs": outputs, "meta": {"inputs": {}}})


def pvgis_epw(table, comment="Irradiance Time Offset (h):-0.8239"):
    location = f"unknown,-,unknown,ECMWF/ERA,unknown,{PLACE},9,30"
    return epw(table, 0, location, comment, "UTC", 19)


def nsrdb(table):
    half_step_min = (table.index[1] - table.index[0]).seconds // 120
    return _text(
        "Source,Location ID,City,State,Country,Latitude,Longitude,Time Zone,Elevation,Local Time Zone",
        f"NSRDB,1,-,-,-,{PLACE},0,30,9",
        "Year,Month,Day,Hour,Minute,Clearsky GHI,DHI,DNI,GHI,Temperature,Wind Speed",
        *(
            f"{t:%Y,%m,%d,%H,%M},999,{v.dhi},{v.dni},{v.ghi},{v.temp_air},{v.wind_speed}"
            for t, v in _rows(table, "UTC", half_step_min)
        ),
    )


def sam(table):
    return _text(
        "Source,Location ID,City,State,Country,Latitude,Longitude,Time Zone,Elevation,,",
        f"Measured,1,Tokyo,-,-,{PLACE},9,30,,",
        "Year,Month,Day,Hour,Wspd,Tdry,DHI,DNI,GHI",
        *(
            f"{t:%Y,%m,%d,%H},{v.wind_speed},{v.temp_air},{v.dhi},{v.dni},{v.ghi}"
            for t, v in _rows(table, JST, 0)
        ),
    )


def nasa(table, zone="UTC", clock=" in UTC", unit="Wh/m^2", scale=1):
    return _text(
        "-BEGIN HEADER-",
        "NASA/POWER Source Native Resolution Hourly Data ",
        f"Dates (month/day/year): 06/13/2023 through 06/15/2023{clock}",
        f"Location: Latitude  {TOKYO.latitude}   Longitude {TOKYO.longitude} ",
        "The value for missing source data that cannot be computed: -999 ",
        f"ALLSKY_SFC_SW_DWN     CERES SYN1deg All Sky Surface Shortwave Downward Irradiance ({unit}) ",
        "T2M                   MERRA-2 Temperature at 2 Meters (C) ",
        "-END HEADER-",
        "YEAR,MO,DY,HR,ALLSKY_SFC_SW_DWN,T2M",
        *(f"{t:%Y,%m,%d,%H},{v.ghi * scale},{v.temp_air}" for t, v in _rows(table, zone, 0)),
    )


def nasa_json(table):
    stamps = labels(table, JST, 0).strftime("%Y%m%d%H")
    series = {"ALLSKY_SFC_SW_DWN": table["ghi"], "T2M": table["temp_air"]}
    return json.dumps(
        {
            "geometry": {"coordinates": [TOKYO.longitude, TOKYO.latitude, 30]},
            "properties": {"parameter": {k: dict(zip(stamps, v, strict=True)) for k, v in series.items()}},
            "header": {"time_standard": "LST"},
            "parameters": {"ALLSKY_SFC_SW_DWN": {"units": "Wh/m^2"}, "T2M": {"units": "C"}},
        }
    )


def open_meteo(table):
    return _text(
        "latitude,longitude,elevation,utc_offset_seconds,timezone,timezone_abbreviation",
        f"{PLACE},30.0,32400,Asia/Tokyo,GMT+9",
        "",
        "time,temperature_2m (°F),wind_speed_10m (km/h),shortwave_radiation (W/m²),diffuse_radiation (W/m²),"
        "direct_normal_irradiance (W/m²),shortwave_radiation_instant (W/m²)",
        *(
            f"{t:%Y-%m-%dT%H:%M},{v.temp_air * 1.8 + 32},{v.wind_speed * 3.6},{v.ghi},{v.dhi},{v.dni},1"
            for t, v in _rows(table, JST, 60)
        ),
        "",
        "time,shortwave_radiation_sum (MJ/m²)",
        "2023-06-13,25.1",
    )


def open_meteo_json(table):
    hourly = {"time": list(labels(table, JST, 60).strftime("%Y-%m-%dT%H:%M"))}
    hourly |= {"shortwave_radiation": list(table["ghi"]), "temperature_2m": list(table["temp_air"])}
    units = {"time": "iso8601", "shortwave_radiation": "W/m²", "temperature_2m": "°C"}
    about = {"latitude": TOKYO.latitude, "longitude": TOKYO.longitude, "utc_offset_seconds": 32400}
    return json.dumps({**about, "hourly_units": units, "hourly": hourly})


def jma(table, times="slashes", quality=lambda row: 8):
    """Snow has a column for "no phenomenon" before its quality, and the night has no value."""
    heading = "年,月,日,時" if times == "columns" else "年月日時"
    pad = "," * heading.count(",")
    stamp = {
        "slashes": lambda t: (
            f"{(end := t + pd.Timedelta(hours=1)).year}/{end.month}/{end.day} {end.hour}:00:00"
        ),
        "kanji": lambda t: f"{t.year}年{t.month}月{t.day}日{t.hour + 1}時",
        "columns": lambda t: f"{t.year},{t.month},{t.day},{t.hour + 1}",
    }[times]
    return _text(
        "ダウンロードした時刻：2023/10/20 10:42:03",
        "",
        pad + ",東京" * 10,
        heading + ",積雪(cm)" * 4 + ",日射量(MJ/㎡)" * 3 + ",気温(℃)" * 3,
        pad + ",,現象なし情報,品質情報,均質番号" + ",,品質情報,均質番号" * 2,
        *(
            f"{stamp(t)},12,1,8,1,{f'{v.ghi * MJ:.5f}' if v.ghi else '--'},{quality(row)},1,{v.temp_air},8,1"
            for row, (t, v) in enumerate(_rows(table, JST, 0))
        ),
    ).encode("cp932")


def metpv(table, fixed_width=False):
    elements = {
        1: table["ghi"] * MJ * 100,
        2: (table["ghi"] - table["dhi"]) * MJ * 100,
        3: table["dhi"] * MJ * 100,
        4: table["ghi"] * 0 + 7,
        5: table["temp_air"] * 10,
        7: table["wind_speed"] * 10,
        9: table["ghi"] * 0 + 8888,
    }
    lines = [
        "44132 TOKYO        35 42.0 139 45.0   30.0" if fixed_width else "44132,TOKYO,35,42.0,139,45.0,30.0"
    ]
    for first in range(0, len(table), 24):
        day = labels(table, JST, 0)[first]
        for code, values in elements.items():
            hours = [round(value) for value in values.iloc[first : first + 24]]
            if fixed_width:
                cells = "".join(f"{value:4}{2 * (value % 2)}" for value in hours)
                lines.append(f"{code:05} {day.month:2}{day.day:2} 17.9{cells} 175 8888 926 8888   1")
            else:
                lines.append(
                    ",".join(map(str, [code, day.month, day.day, 17.9, *hours, 175, 8888, 926, 8888, 1]))
                )
    return _text(*lines)
