"""One synthetic table, as many programs and people write it."""

from datetime import datetime, timedelta

import pytest

from tests.io.noticed import figures_of
from tests.io.sheets import workbook
from windstudio.core.base.errors import InputError
from windstudio.io.series.headings import read_heading

STAMPS = [datetime(2021, 3, 14) + timedelta(hours=hour) for hour in range(48)]
SPEEDS = [5.5 + hour % 4 for hour in range(48)]


def lines(row):
    """`row` is formatted with the stamp t, the speed v and the row's number n."""
    return "".join(row.format(t=t, v=v, n=n + 1) + "\n" for n, (t, v) in enumerate(zip(STAMPS, SPEEDS, strict=True)))


def meanings(series):
    return [(c.quantity, c.height_m) for c in series.description.channels if c.quantity != "other"]


@pytest.mark.parametrize(
    ("heading", "row"),
    [
        ('"Time" "Speed"', '"{n}" "{t}" {v}'),
        ("Time\tSpeed", "{n}\t{t}\t{v}"),
        ("                     Speed\nTime", "{t}    {v}"),
        ("% year month day hour Speed", "{t:%Y %m %d %H} {v}"),
        ("'Time','Speed'", "'{t}','{v}'"),
        ("Time,Speed", '="{t}",="{v}"'),
        ("", "INSERT INTO mast (Time, Speed) VALUES ('{t}', {v});"),
        (
            "CREATE TABLE `m` (\n `Time` datetime,\n `Speed` decimal(4,2),\n PRIMARY KEY (`Time`)\n);",
            "INSERT INTO `m` VALUES ('{t}',{v});",
        ),
        ('COPY public.mast (time, "Speed") FROM stdin;', "{t}\t{v}"),
        ("Year,Day,Time,Speed", "{t:%Y,%j,%H%M},{v}"),
        ("Year_RTM,Day_RTM,Hour_Minute_RTM,Speed", "{t:%Y,%j,%H%M},{v}"),
        ("Year,Month,Day,Hour,Speed", "{t:%Y,%b,%d,%H},{v}"),
        ("Yıl,Ay,Gün,Saat,Speed", "{t:%Y,%m,%d,%H},{v}"),
        ("Date,Time,Speed", "{t:%Y%j,%H%M},{v}"),
        ("Date,Time,Speed", "{t:%d%m%Y,%H%M},{v}"),
        ("YYMMDD,HHMM,Speed", "{t:%y%m%d,%H%M},{v}"),
        ("Date,Time,,Speed", "{t:%m/%d/%Y,%I:%M,%p},{v}"),
        ("Date,Time,Speed", "{t:%m/%d/%Y,%I %p},{v}"),
        ("Date,Time,Speed", "{t:%d.%m.%Y,%H:00-%H:59},{v}"),
        *(
            ("Time;Speed", f"{{t:{spelling}}};{{v}}")
            for spelling in (
                "%y%m%d%H%M",
                "%d%b%Y:%H:%M:%S",
                "%d-%b-%y %I.%M.%S.000000 %p",
                "%Y_%m_%d_%H_%M",
                "%d de marzo de %Y a las %H:%M",
                "%d Mart %Y %H:%M",
                "%d.%m.%Y kl. %H.%M",
                "%a %b %d %Y %H:%M:%S GMT+0100 (Central European Standard Time)",
                "%d.%m.%Y %H:00 - %d.%m.%Y %H:59",
            )
        ),
    ],
)
def test_each_way_of_writing_gives_the_same_stamps_and_speeds(read, heading, row):
    series = read(f"{heading}\n{lines(row)}")
    assert series.records.stamps.tolist() == STAMPS
    assert (meanings(series), series.values("Speed").tolist()) == ([("speed", None)], SPEEDS)


@pytest.mark.parametrize(("name", "noon_of_2000"), [("datenum", 730486.5), ("JD", 2451545.0), ("MJD", 51544.5)])
def test_counts_of_days_are_read_from_their_own_epoch(read, name, noon_of_2000):
    series = read(f"{name},Speed\n" + "".join(f"{noon_of_2000 + hour / 24:.6f},5.5\n" for hour in range(3)))
    assert series.records.stamps.tolist() == [datetime(2000, 1, 1, hour) for hour in (12, 13, 14)]


def test_a_date_written_once_a_day(read):
    rows = "".join(f"{t.date() if t.hour == 0 else ''},{t:%H:%M},5.5\n" for t in STAMPS)
    assert read("Date,Time,Speed\n" + rows).records.stamps.tolist() == STAMPS


def test_a_column_of_zones_resolves_the_repeated_hour(read):
    rows = "".join(f"2021-10-31 0{time},5.5\n" for time in ("1:00,CEST", "2:00,CEST", "2:00,CET", "3:00,CET"))
    series = read("Time,Zone,Speed\n" + rows)
    assert series.records.stamps.tolist() == [datetime(2021, 10, 31, hour) for hour in range(4)]
    assert series.description.clock.utc_offset_hours == 1


def test_blanks_in_columns_of_fixed_width(read):
    rows = "".join(f"{t}  {'' if t.hour % 4 else 5.5:>5}  {200:>9}\n" for t in STAMPS)
    series = read(f"{'Time':>19}  Speed  Direction\n{rows}")
    assert (series.values("Direction") == 200).sum() == 48
    assert (series.values("Speed") > 0).sum() == 12


@pytest.mark.parametrize(
    "heading",
    [
        ",Speed,,,\n,80 m,,60 m,\nTime,Mean,Max,Mean,Max",
        "Time,Speed,,,\n,80 m,,60 m,\n,Mean,Max,Mean,Max",
        ",80 m,,60 m,\n,Speed,,Speed,\nTime,Mean,Max,Mean,Max",
        "Time,Speed,Speed,Speed,Speed\n,80 m,80 m,60 m,60 m\n,,Max,,Max",
        "Time,Speed 80 m,,Speed 60 m,\nNorth mast,,,,\n,Mean,Max,Mean,Max",
        ",80 m,,60 m,\nNorth mast,,,,\nTime,Speed,Gust,Speed,Gust",
        "Time,Speed,Gust,Wind,Gusts\nSerial,A12,A13,B7,B8\nHeight [m],80,80,60,60",
        "Time,m/s,m/s,m/s,m/s\n,80 m,80 m,60 m,60 m\n,Speed,Gust,Speed,Gust",
        ",Speed,,,\n,80 m,,60 m,\n,m/s,m/s,m/s,m/s\nTime,Mean,Max,Mean,Max",
        "Time,Speed 80 m,Max,Speed 60 m,Max",
        "Time,Speed 262.47',Gust 262.47-ft,Speed 60 m,Gust 60 m",
    ],
)
def test_headings_of_several_rows_give_quantity_and_height(read, heading):
    series = read(f"{heading}\n{lines('{t},{v},12.5,{v},11.5')}")
    assert meanings(series) == [("speed", 80), ("gust", 80), ("speed", 60), ("gust", 60)]


def test_a_lone_maximum_below_the_speed_is_no_gust(read):
    assert meanings(read("Time,Speed,Max\n" + lines("{t},{v},6.5"))) == [("speed", None)]


def test_the_layout_of_japans_weather_service(read):
    heading = f"{',試験' * 5}\n年月日時{',風速(m/s)' * 5}\n,,,風向,風向,\n,,品質情報,,品質情報,均質番号\n"
    series = read((heading + lines("{t:%Y/%m/%d %H:%M:%S},{v},8,北北西,8,1")).encode("cp932"))
    speed, direction = (c for c in series.description.channels if c.quantity != "other")
    assert (speed.quantity, series.values(speed.name).tolist()) == ("speed", SPEEDS)
    assert (direction.quantity, series.values(direction.name)[0]) == ("direction", 337.5)


@pytest.mark.parametrize("points", ["NE E WSW", "NO O WSW", "NE E OSO", "NO O WZW", "KD D BGB", "东北 东 西西南"])
def test_points_of_the_compass_read_in_several_languages(read, points):
    rows = "".join(f"{t},5.5,{point}\n" for t, point in zip(STAMPS, points.split(), strict=False))
    assert read("Time,Speed,Direction\n" + rows).values("Direction").tolist() == [45, 90, 247.5]


@pytest.mark.parametrize(
    "names",
    [
        "Windgeschw. MW;Windgeschw. Stabw;Windspitze;minimale Windgeschwindigkeit",
        "Vent moyen;Écart-type vitesse;Rafales;Vitesse mini",
        "Velocidad media;Desviación velocidad;Ráfaga (m/s);Velocidad mínima",
        "Velocidade;Desvio padrão velocidade;Rajada (m/s);Velocidade mínima",
        "Windsnelheid;Standaardafwijking windsnelheid;Windstoot (m/s);Laagste windsnelheid",
        "Middelvind;Vindhastighed spredning;Vindstød (m/s);Laveste vindhastighed",
        "Rüzgar Hızı (m/sn);HIZ SAPMA;Hız Maks;MİNİMUM HIZ",
        "Speed 80m;Speed 80m S.D.;Hi Speed;Speed lull",
    ],
)
def test_statistics_are_known_in_other_languages(names):
    assert [read_heading(name).quantity for name in names.split(";")] == ["speed", "speed_std", "gust", "speed_min"]


def test_turkish_reads_in_its_legacy_code_page(read):
    assert read(("Tarih;Rüzgar Hızı\n" + lines("{t};{v}")).encode("cp1254")).values("Rüzgar Hızı")[0] == 5.5


def test_files_put_end_to_end_with_other_columns(read):
    first, second = (lines(row).splitlines(keepends=True) for row in ("{t},{v},200", "{t},12.5,200,{v}"))
    series = read("".join(["Time,Speed,Dir\n", *first[:30], "Time,Battery,Dir,Speed\n", *second[30:]]))
    assert series.values("Speed").tolist() == SPEEDS
    assert figures_of(series, "headings_change")["left_out"] == 0


def test_a_table_of_events_below_the_records_is_left_out(read):
    series = read("Time,Speed\n" + lines("{t},{v}") + "Time,Event\n2021-04-01 10:00,Visit\n")
    assert series.values("Speed").tolist() == SPEEDS
    assert figures_of(series, "headings_change")["left_out"] == 1


def test_sql_rows_with_other_columns_are_refused(read):
    with pytest.raises(InputError, match="same columns"):
        read(lines("INSERT INTO m (t, ws) VALUES ('{t}', {v});") + "INSERT INTO m (t, wd) VALUES ('2021-04-01', 9);")


def sheet(rows, speed="Speed"):
    return [["Time", speed], *zip(STAMPS[rows], SPEEDS[rows], strict=True)]


def test_sheets_that_continue_each_other_are_joined(read):
    content = workbook([["A note"]], sheet(slice(20, 48)), sheet(slice(21)), sheet(slice(9), "Rain"))
    series = read(content)
    assert (series.records.stamps.tolist(), series.values("Speed").tolist()) == (STAMPS, SPEEDS)
    assert (
        "joined 2 sheets (Sheet2, Sheet1). Choose the sheet to read another: Sheet, Sheet3"
        in series.description.notices[0].message
    )
    assert len(read(content, sheet="Sheet2").records) == 21


def test_sheets_of_the_same_time_are_not_joined(read):
    series = read(workbook(sheet(slice(30)), sheet(slice(20, 48))))
    assert len(series.records) == 30
    assert "read the sheet 'Sheet'" in series.description.notices[0].message


@pytest.mark.parametrize(
    ("names", "quantities"),
    [
        ("High Wind Speed - m/s,Avg Wind Speed - m/s,Low Wind Speed - m/s", ["gust", "speed", "speed_min"]),
        ("speed_high,speed,speed_low", ["gust", "speed", "speed_min"]),
        ("Speed high,Speed middle,Speed low", ["speed", "speed", "speed"]),
    ],
)
def test_high_and_low_are_extremes_only_beside_their_mean(read, names, quantities):
    series = read(f"Time,{names}\n" + lines("{t},30.5,{v},0.5"))
    assert [channel.quantity for channel in series.description.channels] == quantities
