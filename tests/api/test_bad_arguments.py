"""Whatever is passed, the only error is InputError."""

import inspect
import math
import random
from contextlib import suppress
from decimal import Decimal
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import windstudio
from tests.support import command
from windstudio import InputError
from windstudio.api import assessing

TIMES = pd.date_range("2020-01-01", periods=3, freq="h")
ODD = [
    *(True, False, 0, -1, 3, 2.5, 1e308, 10**400, 10**5000, math.nan, math.inf, 1j, Decimal("sNaN"), np.float32(2)),
    *("", " ", "abc", "a\0b", "\ud800", "x" * 5000, "~nobody/x", b"abc", Path("absent"), Path("a\0b"), Path()),
    *(
        [],
        [[]],
        [None],
        [1, 2],
        (2, 1),
        [math.inf, 1],
        ["abc"],
        [[1, 2], [3]],
        [[["abc"]]],
        {},
        {"a": 1},
        {1},
        range(2),
    ),
    *(np.array(1.0), np.zeros(0), np.ones(2), np.eye(2), np.timedelta64(1, "s"), pd.NA, pd.NaT, TIMES, object(), len),
    *(pd.DataFrame(), pd.DataFrame(index=TIMES), pd.DataFrame({"speed": [1, 2]}), pd.Series([1.0, 2.0])),
    pd.Series([], pd.DatetimeIndex([]), float),
    pd.Series([1.0], pd.DatetimeIndex([pd.NaT])),
    pd.Series(np.nan, TIMES),
    pd.Series(5.0, TIMES[:1]),
    pd.Series(5.0, pd.DatetimeIndex(np.array(["0001", "9999"], "datetime64[s]"))),
    pd.Series([1, 2, 3], TIMES, "float16"),
    pd.Series([1, 2, 3], TIMES, "longdouble"),
    pd.Series([1, 2, 3], TIMES, ">f8"),
    pd.Series([1, np.nan, 3], TIMES, "Sparse[float]"),
    pd.DataFrame({None: [[1], {}, "\ud800\0"], ("a", 1): 1j, 2.5: TIMES - TIMES[0], "on": True}, TIMES),
    pd.DataFrame({"time": TIMES}, TIMES),
    pd.DataFrame({"power": [1, 2]}, pd.MultiIndex.from_tuples([(1, "a"), (2, "b")])),
]


@pytest.fixture(autouse=True)
def empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize("name", ["read", "open_project", "fit"])
def test_anything_as_the_first_argument(name):
    for value in [None, *ODD]:
        with suppress(InputError):
            assert isinstance(getattr(windstudio, name)(value), windstudio.Measurements | windstudio.Fits)


class AcceptedError(Exception):
    """The arguments have become a project. The models' own tests take it from there."""


@pytest.mark.parametrize("name", ["assess", "farm", "fit"])
def test_seeded_odd_values_of_every_keyword(name, inputs, monkeypatch):
    def accept(*arguments):
        raise AcceptedError

    monkeypatch.setattr(assessing, "Figures", accept)
    monkeypatch.setattr("windstudio.api.fitting.compare_models", accept)
    function, rng, refused = getattr(windstudio, name), random.Random(13), 0
    site = windstudio.read(inputs["site"])
    good = {"site": site} if name == "fit" else inputs | {"site": site, "reference": site}
    for keyword in inspect.signature(function).parameters:
        for value in ODD if keyword in ("turbine", "matrix") else rng.sample(ODD, 20):
            with pytest.raises((InputError, AcceptedError)) as caught:
                function(**good | {keyword: value})
            refused += caught.type is InputError
            assert " --" not in str(caught.value)
    assert refused > 15 * len(inspect.signature(function).parameters)


@pytest.mark.parametrize(
    ("keywords", "message"),
    [
        ({"site": 5}, "`site` must be a path, a pandas frame with a DatetimeIndex, or a list of them, not 5."),
        ({"reference": {"a": 1}}, "`reference` must be a path"),
        ({"reference": np.ones(9)}, "not this array"),
        ({"site": pd.DataFrame({"speed": [1]})}, "site frame holds no times: it needs a DatetimeIndex"),
        ({"hub_height": "abc"}, "`hub_height` must be a finite number, not 'abc'."),
        ({"hub_height": math.nan}, "`hub_height` must be a finite number, not nan."),
        ({"hub_height": True}, "`hub_height` must be a finite number, not True."),
        ({"hub_height": -5}, "greater than 0, not -5. See `hub_height`."),
        ({"hub_height": None}, "Give `hub_height`, or else"),
        ({"hub_heigth": 100}, "no keyword `hub_heigth`. Did you mean `hub_height`?"),
        ({"draws": 10.5}, "`draws` must be a whole number"),
        ({"wind_only": "no"}, "`wind_only` must be True or False"),
        ({"method": "Bayes"}, "Did you mean 'bayesian'?"),
        ({"site_speed": "none"}, "See `site_speed`."),
        ({"reference_speed": "none"}, "See `reference_speed`."),
        ({"project": "a.windstudio", "example": True}, "Give `project` or `example`, not both."),
        ({"save": "a", "workbook": "a"}, "`save` would overwrite a"),
    ],
)
def test_the_message_names_the_keyword(inputs, keywords, message):
    with pytest.raises(InputError) as caught:
        windstudio.assess(**inputs | keywords)
    assert message in str(caught.value)


def test_only_the_first_argument_goes_by_position():
    for call in (lambda: windstudio.assess("a", "b"), lambda: windstudio.read("a", series="b"), windstudio.fit):
        with pytest.raises(InputError, match=r"takes one `|`site` must be"):
            call()


def test_levels_horizons_and_paths_of_a_result(result):
    for value in [None, *ODD]:
        for call in (result.p, lambda years: result.p(90, years)):
            with suppress(InputError):
                assert call(value) > 0
    with pytest.raises(InputError, match="one of 1, 10, 20, not 7"):
        result.p(90, years=7)
    with pytest.raises(InputError, match="in percent"):
        result.p(0.9)
    Path("mast.csv").write_text("time,speed\n")
    for path in (None, 5, "", ".", "absent/a.windstudio", "mast.csv"):
        with pytest.raises(InputError, match="`path`"):
            result.save(path)
    assert Path("mast.csv").read_text() == "time,speed\n"


def test_a_setting_becomes_a_keyword_in_python_and_a_flag_in_a_command(inputs):
    speeds = inputs["site"]["Spd80m"].rename("Wind speed")
    speeds.to_csv("site.csv")
    with pytest.raises(InputError, match="See `site_height` or `mast`"):
        windstudio.assess(**inputs | {"site": speeds})
    options = ["assess", "--site", "site.csv", "--turbine", inputs["turbine"], "--hub-height", 100, "--draws", 40]
    assert "See --site-height or --mast." in command(*options)[2]
    assert "See --shear-exponent or --roughness." in command(*options, "--site-height", 60)[1]
