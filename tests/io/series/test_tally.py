"""Every row of a file is a heading, empty, a record, or dropped for a reason. All files here are synthetic."""

import gzip
from collections import Counter
from datetime import datetime, timedelta

import pandas as pd
import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from tests.io.noticed import codes, figures_of
from tests.io.sheets import workbook
from windstudio.core.base.errors import InputError
from windstudio.core.data.series.joining import OVERRULED, REPEATS_OF_A_FILE, join
from windstudio.io.files.opening import open_file
from windstudio.io.series import read_series
from windstudio.io.series.reading import IN_UNREADABLE_FILES
from windstudio.io.series.rows import COPY, IN_SECOND_TABLE, NO_STAMP, NOT_CHOSEN
from windstudio.io.tables.delimited import ABOVE_HEADINGS, WRONG_WIDTH

NAMES = ["Time", "Speed", "Direction"]
FATES = ("headings", "empty", "records")
quick = settings(max_examples=30, derandomize=True, suppress_health_check=[HealthCheck.function_scoped_fixture])


def record(number, speed=None):
    stamp = datetime(2021, 3, 13) + timedelta(minutes=10 * number)
    return [f"{stamp:%Y-%m-%dT%H:%M}", f"{speed or 3 + number % 17 / 2:.2f}", f"{100 + number * 7 % 250}"]


def text_of(rows, separator=","):
    return "".join(separator.join(row) + "\n" for row in rows)


def series(numbers, names=NAMES, speed=None):
    return text_of([names, *(record(number, speed) for number in numbers)])


def counts(dataset):
    tally = dataset.description.tally
    return +Counter({**{fate: getattr(tally, fate) for fate in FATES}, **tally.reasons})


# What may stand where the record of this number would, and what must become of it.
SPOILED = {
    "blank": lambda n: ([], "empty"),
    "comment": lambda n: (["# Battery changed on day 2"], "headings"),
    "remark": lambda n: (["Logger restarted"], "headings"),
    "names again": lambda n: (NAMES, "headings"),
    "no such day": lambda n: (["2021-02-30T10:00", *record(n)[1:]], NO_STAMP),
    "word for a stamp": lambda n: (["error", *record(n)[1:]], NO_STAMP),
    "too wide": lambda n: ([*record(n), "7", "8"], WRONG_WIDTH),
    "copy": lambda n: (record(0), COPY),
    "conflict": lambda n: (record(0, speed=20 + n / 100), "records"),
}
ABOVE = [(["Mast North"], "headings"), ([], "empty"), (["# Exported 2021-04-01"], "headings")]
BELOW = [(["End of data"], "headings"), ([], "empty"), (["Mean", "6.25", "180"], NO_STAMP)]


@st.composite
def files(draw, spoiled=tuple(SPOILED), framed=True):
    """Rows, each with its fate."""
    body = [(record(number), "records") for number in range(draw(st.integers(40, 70)))]
    places = draw(st.dictionaries(st.integers(1, 39), st.sampled_from(spoiled), max_size=6))
    for place in sorted(places, reverse=True):
        body.insert(place, SPOILED[places[place]](place))
    if not framed:
        return body
    above, below = (draw(st.lists(st.sampled_from(lines), max_size=3)) for lines in (ABOVE, BELOW))
    strays = [(record(-1 - number), ABOVE_HEADINGS) for number in range(draw(st.integers(0, 2)))]
    return [*above, *strays, (NAMES, "headings"), *body, *below]


def check(dataset, rows):
    expected = Counter(fate for _, fate in rows)
    assert counts(dataset) == expected
    assert len(dataset.records) == expected["records"]
    for fate, code, figure in (
        (NO_STAMP, "unreadable_stamps", "rows"),
        (WRONG_WIDTH, "lines_left_out", "lines"),
        (ABOVE_HEADINGS, "rows_above_headings", "lines"),
        (COPY, "repeated_rows", "rows"),
    ):
        assert (figures_of(dataset, code)[figure] if code in codes(dataset) else 0) == expected[fate]


@quick
@given(files(), st.sampled_from(",;\t| "), st.sampled_from(["\n", "\r\n", "\r"]), st.booleans())
def test_delimited_text(read, rows, separator, line_end, packed):
    content = text_of((row for row, _ in rows), separator).replace("\n", line_end).encode()
    check(read(gzip.compress(content) if packed else content), rows)


@settings(quick, max_examples=8)
@given(files(spoiled=("blank", "no such day", "copy", "conflict"), framed=False))
def test_fixed_width_with_blank_cells(read, rows):
    rows = [(NAMES, "headings"), *rows, ([record(99)[0], "", "200"], "records")]
    check(read("".join("".join(cell.rjust(18) for cell in row) + "\n" for row, _ in rows)), rows)


@settings(quick, max_examples=6)
@given(files(spoiled=tuple(kind for kind in SPOILED if kind != "too wide")))
def test_a_workbook(read, rows):
    rows = [(["Site"], "headings"), *rows, (["Checked"], "headings")]  # A sheet ends at its outermost cells.
    check(read(workbook(Data=[row for row, _ in rows])), rows)


@settings(quick, max_examples=6)
@given(files(spoiled=("no such day", "word for a stamp", "copy", "conflict"), framed=False))
def test_parquet_and_an_sql_dump(read, rows):
    check(read(pd.DataFrame([row for row, _ in rows], columns=NAMES).to_parquet()), rows)
    dump = "".join(f"INSERT INTO wind (Time, Speed, Dir) VALUES ('{t}', {s}, {d});\n" for (t, s, d), _ in rows)
    others = [(None, "headings"), *2 * [(None, "rows of other tables")]]
    check(read(dump + "INSERT INTO masts VALUES (1, 'North'), (2, 'South');\n"), rows + others)


@settings(quick, max_examples=8)
@given(st.lists(st.tuples(st.sampled_from(["T1", "T2"]), st.integers(0, 29)), max_size=8))
def test_a_long_table_whole_and_by_turbine(read, again):
    rows = [(turbine, number) for number in range(30) for turbine in ("T1", "T2", "T3")] + again
    text = text_of([["Turbine", *NAMES], *([turbine, *record(number)] for turbine, number in rows)])
    whole, chosen = read(text), read(text, group="T1")
    assert len(whole.records) == len(chosen.records) == 30
    assert counts(whole) == +Counter({"headings": 1, "records": 90, COPY: len(again)})
    own = sum(turbine == "T1" for turbine, _ in again)
    assert counts(chosen) == +Counter({"headings": 1, "records": 30, COPY: own, NOT_CHOSEN: 60 + len(again) - own})
    assert counts(join([whole, whole]))[REPEATS_OF_A_FILE] == 90


@settings(quick, max_examples=8)
@given(st.lists(st.tuples(st.integers(0, 40), st.integers(3, 20), st.sampled_from([5, 6])), min_size=2, max_size=4))
def test_files_joined_or_appended(save, parts):
    expected, speeds, paths = Counter(headings=len(parts)), {}, []
    for index, (first, length, speed) in enumerate(parts):
        paths.append(save(series(range(first, first + length), speed=speed), f"{index}.csv"))
        for number in range(first, first + length):
            expected[
                "records" if number not in speeds else OVERRULED if speeds[number] != speed else REPEATS_OF_A_FILE
            ] += 1
            speeds.setdefault(number, speed)
    assert counts(read_series(paths)) == expected
    assert counts(join([read_series(paths[:-1]), read_series(paths[-1:])])) == expected


def test_loggers_side_by_side_drop_nothing(save):
    paths = [save(series(range(9), ["Time", f"Speed {h}m", f"Dir {h}m"]), f"{h}.csv") for h in (40, 60)]
    assert counts(read_series(paths)) == {"headings": 2, "records": 18}


def test_sections_count_their_common_title_once(read):
    parts = [
        "Mast North\n\n",
        series(range(30)),
        series([], ["Time", "Wind", "Vane"]),
        series(range(30, 50), ["Time", "Speed", "Vane"]),
        series(range(4), ["Time", "Battery", "Signal"]),
    ]
    assert counts(read("".join(parts))) == {
        "headings": 5,
        "empty": 1,
        "records": 50,
        "rows under other column names": 4,
    }


def test_sheets_that_are_joined_and_that_are_not(read):
    march, april = ([NAMES, *map(record, numbers)] for numbers in (range(30), range(29, 50)))
    log = [["Time", "Battery"], *(record(number)[:2] for number in range(5))]
    book = workbook(Notes=[["Measured by the owner"]], March=march, April=april, Log=log)
    assert counts(read(book)) == {"headings": 4, "records": 50, REPEATS_OF_A_FILE: 1, "rows of other sheets": 5}
    assert counts(read(book, sheet="april")) == {"headings": 4, "records": 21, "rows of other sheets": 35}
    assert counts(read(workbook(March=march, Empty=[]), sheet="March")) == {"headings": 1, "records": 30}


def test_the_rows_of_a_folders_unreadable_files_are_dropped(save):
    undated = [NAMES[1:], *(record(number)[1:] for number in range(7))]
    save(text_of(undated), "site/april.csv")
    save(workbook(undated), "site/may.xlsx")
    save("%PDF-1.4\n1 0 obj\n", "site/certificate.pdf")
    save(bytes(range(32)), "site/june.csv")
    dataset = read_series([save(series(range(30)), "site/march.csv").parent])
    assert counts(dataset) == {"headings": 3, "records": 30, IN_UNREADABLE_FILES: 14}


@pytest.mark.parametrize(("rows", "severity"), [(30, "warning"), (300, "info")])
@pytest.mark.parametrize(
    ("above", "below", "reason"),
    [
        (text_of([record(-2), record(-1)]), "", ABOVE_HEADINGS),
        ("", "Mean,6.2,180\nMaximum,9.1,350\n", NO_STAMP),
        ("", "Day,Highest,Count\n2021-03-13,9.1,144\n2021-03-13,9.2,143\n", IN_SECOND_TABLE),
    ],
)
def test_rows_outside_the_table_are_as_grave_as_their_share(read, above, below, reason, rows, severity):
    dataset = read(above + series(range(rows)) + below)
    assert dataset.description.tally.reasons == {reason: 2}
    assert [notice.severity for notice in dataset.description.notices] == [severity]


@pytest.mark.parametrize(
    "footer", ["Total records: 30", "Valid on 12.03.2021 (CC BY 4.0), Norwegian Meteorological Institute", "-----"]
)
def test_a_remark_below_the_table_raises_nothing(read, footer):
    dataset = read(f"{series(range(30))}{footer}\n")
    assert (counts(dataset), codes(dataset)) == ({"headings": 2, "records": 30}, [])


@pytest.mark.parametrize("stamp", ["", "NaT", "0000-00-00 00:00", "2021 03 1 3 00:00", "########"])
def test_first_rows_with_no_stamp_are_not_taken_for_titles(read, stamp):
    dataset = read(text_of([NAMES, *20 * [[stamp, "5.5", "200"]], *map(record, range(200))]))
    assert counts(dataset) == {"headings": 1, "records": 200, NO_STAMP: 20}
    assert list(dataset.records.columns) == NAMES[1:]


@pytest.mark.parametrize("line_end", ["\n", "\r\n"])
def test_the_quick_way_for_large_files_counts_empty_lines(read, line_end):
    text = series(range(20_000)).replace("2021-04-01T00:00", "\n\n2021-04-01T00:00") + "\n"
    assert counts(read(text.replace("\n", line_end))) == {"headings": 1, "empty": 3, "records": 20_000}


def test_every_line_of_every_sample_is_counted(data):
    wrong, checked = {}, 0
    for path in sorted([*(data / "formats").glob("*/*"), *(data.parent / "cases").glob("*.*")]):
        try:
            file = open_file(path)
            if not file.head or path.suffix.startswith(".nc"):
                continue
            dataset = read_series([path])
        except InputError:  # a power curve or the like
            continue
        checked += 1
        tally, lines = dataset.description.tally, len(file.text.splitlines())
        is_long = path.stem == "variable_per_row" or any(channel.group for channel in dataset.description.channels)
        if tally.lines != lines or (tally.records != len(dataset.records) and not is_long):
            wrong[path.name] = (lines, len(dataset.records), tally)
    assert not wrong
    assert checked > 30
