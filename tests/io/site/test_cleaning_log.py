from datetime import datetime

import pytest

from tests.io.sheets import workbook
from windstudio.core.base.errors import InputError
from windstudio.core.data.series.cleaning_log import LogEntry
from windstudio.io.importing.kinds import kind_of
from windstudio.io.site.cleaning_log import read_cleaning_log

ICING = LogEntry("Spd80m", datetime(2020, 1, 13, 6), datetime(2020, 1, 14), "Icing")
HEADER = "Sensor,Start,Stop,Reason\n"


@pytest.mark.parametrize(
    "text",
    [
        HEADER + "Spd80m,2020-01-13 06:00:00,2020-01-14 00:00,Icing",
        "Data Column\tFlag Name\tStart Time\tEnd Time\tTime Steps\nSpd80m\tIcing\t1/13/2020 6:00\t1/14/2020\t108\n",
        "Log\n\nREASON;FROM;TO;CHANNEL\nIcing;13.01.20 06:00;14.01.20 00:00;Spd80m\n;;;\n",
        "Sensor,Start date,Start time,End date,End time,Reason\nSpd80m,13 Jan 2020,06:00,14 Jan 2020,,Icing",
        HEADER + "Spd80m,43843.25,43844,Icing",
        "Spd80m,2020-01-13 06:00,2020-01-14,Icing",
        "#,Name,Flagged sensor,Height,From,To,Days,Issue\n1,North,Spd80m,80,13/01/2020 06:00,14/01/2020,0.75,Icing",
        "Sensor;Inicio;Fim;Motivo\nSpd80m*;13/01/2020 06:00;14/01/2020 00:00;Icing",
        "Kanaal;Van;Tot;Reden\nSpd80m;13-1-2020 6:00;14-1-2020 0:00;Icing",
        "Date,From,To,Sensor,Reason\n13/01/2020,06:00,24:00,Spd80m,Icing",
        "," + HEADER + "0,Spd80m,2020-01-13 06:00,2020-01-14,Icing",
        workbook([["Log"], [], ["Reason", "End", "Start", "Channel"], ["Icing", ICING.end, ICING.start, "Spd80m"]]),
    ],
)
def test_each_form_of_a_log_gives_the_same_period(save, text):
    assert kind_of(save(text)) == "cleaning_log"
    assert read_cleaning_log(save(text)) == [ICING]


def test_a_blank_start_or_end_leaves_the_period_open(save):
    entries = read_cleaning_log(save(HEADER + "Spd,,,Dead\nAll,,2020-01-14,Setup\nDir,2020-02-01,,Dead\n"))
    assert [(e.start, e.end) for e in entries] == [(None, None), (None, ICING.end), (datetime(2020, 2, 1), None)]


def test_every_sheet_that_is_a_log_is_read(save):
    log = [HEADER.strip().split(","), list(ICING)]
    assert read_cleaning_log(save(workbook(log, [["Height", 80]] * 5, log))) == [ICING] * 2


@pytest.mark.parametrize(
    ("cell", "sensors"),
    [
        ("All sensors", ["All"]),
        ("*", ["All"]),
        ("Spd80m, Spd60m & Dir", ["Spd80m", "Spd60m", "Dir"]),
        ("Spd, 100 m", ["Spd, 100 m"]),
    ],
)
def test_a_cell_may_name_several_sensors(save, read, cell, sensors):
    series = read("time,Spd80m,Spd60m,Dir\n2020-01-01,1,1,9\n2020-01-20,2,2,9\n")
    log = save(f'Sensor type,{HEADER}Cup,"{cell}",2020-01-13,2020-01-14,Icing\nCup,Dir,2020-01-15,,Dead\n', "log.csv")
    assert [entry.sensor for entry in read_cleaning_log(log, series)] == [*sensors, "Dir"]


@pytest.mark.parametrize(
    ("period", "ends"),
    [
        ("2020-01-13,2020-01-13", [datetime(2020, 1, 14), datetime(2020, 1, 23)]),
        ("2020-01-13 06:00,2020-01-13 06:00", [datetime(2020, 1, 13, 6, 0, 1), datetime(2020, 1, 22)]),
    ],
)
def test_a_period_that_ends_as_it_starts_is_not_empty(save, period, ends):
    entries = read_cleaning_log(save(f"{HEADER}All,{period},Visit\nAll,2020-01-20,2020-01-22,Icing\n"))
    assert [entry.end for entry in entries] == ends


def test_the_series_settles_the_date_order(save, read):
    log = save(HEADER + "All,02/03/2020 06:00,02/03/2020 09:00,Icing\n", "log.csv")
    with pytest.raises(InputError, match="both day-first and month-first"):
        read_cleaning_log(log)
    february = read("time,speed\n2020-02-01,1\n2020-02-20,2\n")
    assert read_cleaning_log(log, within=february)[0].start == datetime(2020, 2, 3, 6)


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("All,2020-01-14,2020-01-13,Icing", "ends before it starts"),
        ("All,2020-01-14,soon,Icing", "'soon' is no date"),
        ("All,2020-01-14,2020-01-15,Icing, heavy", "Mend the line"),
    ],
)
def test_no_period_is_dropped_unseen(save, row, cause):
    with pytest.raises(InputError, match=cause):
        read_cleaning_log(save(HEADER + "Spd,2020-01-01,2020-01-02,Icing\n" * 3 + row + "\n"))


@pytest.mark.parametrize("name", ["demo_cleaning_file.csv", "windographer_flagging_log.txt"])
def test_real_logs_give_a_period_for_each_line(data, name):
    path = data / "mast" / name
    entries = read_cleaning_log(path)
    assert len(entries) == len(path.read_text().strip().splitlines()) - 1
    assert entries[0][1:4] == (datetime(2016, 1, 9, 15, 30), datetime(2016, 1, 9, 17, 10), "Installation")


def test_an_endless_heading_is_cut_in_the_message(save):
    with pytest.raises(InputError, match=r"but has Sensor, Start, x{60}…"):
        read_cleaning_log(save(f"Sensor,Start,{'x' * 5000}\nSpd80m,2020-01-13 06:00,2020-01-14 00:00\n"))
