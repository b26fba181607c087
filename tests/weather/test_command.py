"""`shadesurvey weather`. The download goes to a mock of PVGIS on this computer, and nowhere else."""

import json
import threading
from http.server import BaseHTTPRequestHandler, HTTPServer
from urllib.parse import parse_qsl, urlsplit

import pandas as pd
import pytest
from click.testing import CliRunner
from pytest import approx

from shadesurvey.cli.weather import command
from shadesurvey.errors import InputError
from shadesurvey.weather import download
from tests.surveys import ARRAY, write_survey
from tests.weather import writers
from tests.weather.truth import DENVER, MST, intervals, save

SURVEY = f"""# Mrs Sato's roof
[site]
latitude = 35.7
longitude = 139.75
timezone = "Asia/Tokyo"
[weather]
file = "weather.csv"
label = "end"
{ARRAY}"""


def weather(*words):
    return CliRunner().invoke(command, list(map(str, words)), catch_exceptions=False)


class Pvgis(BaseHTTPRequestHandler):
    def do_GET(self):
        self.server.asked.append(dict(parse_qsl(urlsplit(self.path).query)))
        if self.server.reply is not None:
            self.send_response(self.server.reply[0])
            self.end_headers()
            self.wfile.write(self.server.reply[1].encode())

    def log_message(self, *words):
        pass


@pytest.fixture(autouse=True)
def pvgis(monkeypatch):
    with HTTPServer(("127.0.0.1", 0), Pvgis) as server:
        server.asked, server.reply = [], None
        monkeypatch.setattr(download, "URL", f"http://127.0.0.1:{server.server_port}/")
        monkeypatch.setenv("no_proxy", "127.0.0.1")
        thread = threading.Thread(target=server.serve_forever, args=(0.01,))
        thread.start()
        yield server
        server.shutdown()
        thread.join()


def test_it_says_how_it_read_the_file_and_writes_every_minute(tmp_path):
    table = intervals("2023-03-11T00:00-07:00", site=DENVER).rename(columns={"ghi": "Ch 1"})
    path, out = save(tmp_path, writers.logger(table, MST)), tmp_path / "minutes.csv"
    place = "--latitude", 39.75, "--longitude", -105
    result = weather(path, *place, "--clock", "UTC-7", "--label", "end", "--column", "ghi=Ch 1", "--out", out)
    assert "the interval that ends at its time" in result.stdout
    assert "not annual figures" in result.stderr
    minutes = pd.read_csv(out)
    assert list(minutes.columns[:4]) == ["time", "ghi", "dni", "dhi"]
    assert minutes["time"].iloc[[0, -1]].tolist() == [
        "2023-03-11T00:00:00-07:00",
        "2023-03-14T00:59:00-06:00",
    ]
    assert minutes["ghi"].sum() / 60 == approx(table["Ch 1"].sum())


def test_a_survey_is_read_with_its_own_keys_and_no_network(tmp_path, pvgis):
    save(tmp_path, writers.logger(intervals()))
    result = weather(write_survey(tmp_path, SURVEY).parent)
    assert f"ghi {intervals()['ghi'].sum() / 1000:.1f}" in result.stdout
    assert "was assumed" not in result.stderr
    assert pvgis.asked == []


def test_a_file_with_no_place_asks_for_one(tmp_path):
    with pytest.raises(InputError, match="--latitude and --longitude"):
        weather(save(tmp_path, writers.jma(intervals())))


@pytest.mark.parametrize("name", ["weather.csv", "survey.toml"])
def test_an_input_is_never_overwritten(tmp_path, name):
    save(tmp_path, writers.logger(intervals()))
    write_survey(tmp_path, SURVEY)
    with pytest.raises(InputError, match="would be lost"):
        weather(tmp_path, "--out", tmp_path / name)


def test_a_download_is_kept_beside_the_survey_and_becomes_its_weather(tmp_path, pvgis):
    table = intervals("2023-06-13T00:41+09:00")
    pvgis.reply = 200, writers.pvgis_json(table)
    survey = write_survey(tmp_path, SURVEY)
    result = weather(survey, "--download")
    assert pvgis.asked == [{"lat": "35.7", "lon": "139.75", "outputformat": "json", "usehorizon": "0"}]
    assert survey.read_text() == SURVEY.replace('weather.csv"\nlabel = "end', "pvgis_35.700_139.750.json")
    assert "plus 11 min" in result.stdout
    assert f"ghi {table['ghi'].sum() / 1000:.1f}" in result.stdout


@pytest.mark.parametrize(
    ("reply", "words"),
    [
        ((400, json.dumps({"message": "Location over the sea."})), "PVGIS refused: Location over the sea"),
        ((503, "Busy"), "PVGIS refused: 503"),
        ((200, "<html>Log in to the hotel's network</html>"), "not a typical year"),
        ((200, writers.pvgis_json(intervals() * 0)), "no usable global"),
        (None, "cannot be reached"),
    ],
    ids=["sea", "busy", "portal", "dark", "hangs up"],
)
def test_a_failed_download_changes_nothing(tmp_path, pvgis, reply, words):
    pvgis.reply = reply
    survey = write_survey(tmp_path, SURVEY)
    with pytest.raises(InputError, match=words):
        weather(survey, "--download")
    assert (list(tmp_path.iterdir()), survey.read_text()) == ([survey], SURVEY)
