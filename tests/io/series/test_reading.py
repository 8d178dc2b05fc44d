import gzip
from datetime import datetime

import numpy as np
import pandas as pd
import pytest

from windstudio.core.base.errors import CancelledError, InputError
from windstudio.core.base.monitor import Monitor
from windstudio.core.data.series.units import Quantity
from windstudio.io.files import opening
from windstudio.io.series import read_series


def day(date):
    return f"time,speed\n{date} 00:00,1\n{date} 12:00,2\n"


def test_a_folder_joins_and_names_what_it_leaves_out(save):
    for name, text in {"M1_2020-02.csv": day("2020-02-01"), "M1_2020-01.csv": day("2020-01-01")}.items():
        save(text, f"logger/Mast {name}")
    description = read_series([save("Call the farmer first.", "logger/notes.txt").parent]).description
    assert description.name == "Mast M1"
    assert len(description.sources) == 2
    assert description.notices[0].subject.endswith("notes.txt")


@pytest.mark.parametrize("days", [(3, 4, 5), (3, 13)])
def test_files_of_one_day_settle_their_date_order_together(save, days):
    dataset = read_series([save(day(f"02/{d:02}/2020"), f"{d}.csv") for d in days])
    assert dataset.records.stamps[0] == datetime(2020, 2, 3)
    assert not dataset.description.notices


def test_progress_rises_to_one_and_cancelling_stops(save):
    paths, seen = [save(day(f"2020-01-0{d}"), f"{d}.csv") for d in (1, 2)], []
    read_series(paths, monitor=Monitor(on_progress=lambda fraction, _: seen.append(round(fraction, 9))))
    assert seen == sorted(seen)
    assert seen[-1] == 1
    with pytest.raises(CancelledError):
        read_series(paths, monitor=Monitor(is_cancelled=lambda: True))


def test_what_is_too_large_nested_or_missing_is_refused(save, monkeypatch, tmp_path):
    monkeypatch.setattr(opening, "MOST_BYTES", 1000)
    for content in (b"0" * 1001, gzip.compress(b"0" * 1001)):
        with pytest.raises(InputError, match="too large"):
            read_series([save(content)])
    for _ in range(opening.MOST_NESTING):
        content = gzip.compress(content)
    with pytest.raises(InputError, match="nested"):
        read_series([save(content)])
    with pytest.raises(InputError, match=r"^gone\.csv does not exist"):
        read_series([tmp_path / "gone.csv"])


@pytest.mark.parametrize(
    ("name", "options", "speeds", "heights"),
    [
        ("mast/demo_data.csv", {}, 6, (40, 80)),
        ("mast/MERRA-2_NE_2000-01-01_2017-06-30.csv", {}, 1, (50, 50)),
        ("lidar/Dataset 1.dat", {"sep": "\t", "dayfirst": True}, 13, (40, 142.5)),
        ("lidar/Dataset 2.dat", {"sep": "\t", "dayfirst": True}, 16, (40, 153)),
    ],
)
def test_measured_files_agree_with_pandas(data, name, options, speeds, heights):
    dataset = read_series([data / name])
    frame = pd.read_csv(data / name, index_col=0, parse_dates=True, na_values=[-99.99], **options)
    assert (dataset.records.stamps == frame.index.to_numpy()).all()
    for column in frame:
        np.testing.assert_allclose(dataset.records.columns[column], frame[column])
    found = [channel.height_m for channel in dataset.description.measuring(Quantity.SPEED)]
    assert (len(found), (min(found), max(found))) == (speeds, heights)


def test_scada_sums_to_the_farms_yearly_energy(data):
    dataset = read_series([data / "la_haute_borne/la-haute-borne-data-2014-2015.csv.gz"])
    power = np.nansum([dataset.values(c.name) for c in dataset.description.measuring(Quantity.POWER)], axis=0)
    years = dataset.records.stamps.astype("datetime64[Y]").astype(int) + 1970
    assert [power[years == year].sum() / 6e6 for year in (2014, 2015)] == pytest.approx([11.23, 13.39], abs=0.02)
