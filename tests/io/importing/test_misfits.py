"""A file of another kind is named for what it is. All files here are synthetic."""

import bz2
import gzip
import io
import lzma
import tarfile
import zipfile
from functools import partial

import pytest

import windstudio
from tests.io.sheets import as_cells, workbook
from tests.resource_files import grid_lines
from windstudio.core.base.errors import InputError
from windstudio.core.base.monitor import SILENT
from windstudio.core.project.project import Project
from windstudio.io.importing.arrivals import read_arrivals
from windstudio.io.importing.as_kind import as_cleaning_log, as_mast_description, as_series, as_turbine
from windstudio.io.importing.holding_back import read_chosen
from windstudio.io.importing.plants import read_places
from windstudio.io.series import read_cache

BINARY = bytes(range(32)) * 20
CURVE = "Speed (m/s),Power (kW)\n3,0\n6,400\n9,1400\n12,2000\n25,2000\n"
TAB = "Mast\n55 12 80\n4 1 0\n25 25 25 25\n5 500 500 500 500\n10 500 500 500 500\n"


def series(day, speed=5):
    return "Time,Speed 80m\n" + "".join(f"2020-01-{day} {hour:02}:00,{speed + hour % 3}\n" for hour in range(24))


def zipped(*names):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        for name in names:
            archive.writestr(name, "<a/>")
    return packed.getvalue()


@pytest.mark.parametrize(
    ("name", "content", "kind"),
    [
        ("report.pdf", b"%PDF-1.7\n1 0 obj\n", "a PDF document"),
        ("era5.nc", b"GRIB\0\0\x10\x01" + BINARY, "a GRIB file"),
        ("wind.mat", b"MATLAB 5.0 MAT-file, Platform" + BINARY, "a MATLAB data file"),
        ("wind.7z", b"7z\xbc\xaf\x27\x1c" + BINARY, "a 7-Zip archive"),
        ("000123.RLD", BINARY, "SymphoniePRO logger's raw file"),
        ("ten.dat", b'"TOB1","station","CR1000"\r\n' + BINARY, "Campbell logger's binary table"),
        ("mast.csv", "version https://git-lfs.github.com/spec/v1\noid sha256:12\nsize 9\n", "a Git LFS pointer"),
        ("turbine.wtg", "version https://git-lfs.github.com/spec/v1\noid sha256:12\nsize 9\n", "a Git LFS pointer"),
        ("mast.csv", "\n<!DOCTYPE html>\n<html><title>404</title></html>", "a web page"),
        ("mast.csv.gz", gzip.compress(b"<html><body>Sign in</body></html>"), "a web page"),
        ("mast.csv", '{"error": true, "reason": "Too many requests"}', r"error message \(Too many requests\)"),
        ("mast.json", '{"hourly": {"speed": [1, 2]}}', "a JSON document"),
        ("mast.xml", '<?xml version="1.0"?>\n<Observations>\n</Observations>', "an XML document of <Observations>"),
        ("notes.docx", zipped("word/document.xml", "[Content_Types].xml"), "a Word document"),
        ("reports.txt", "METAR EKCH 011250Z 27012KT 9999 FEW030\n" * 3, "coded METAR reports"),
    ],
    ids=lambda value: value if isinstance(value, str) and len(value) < 15 else "",
)
def test_a_kind_that_is_not_read_is_named_with_what_is_read(save, name, content, kind):
    path = save(content, name)
    with pytest.raises(InputError, match=f"{name} is .*{kind}.*not read.*WindStudio reads .*NetCDF"):
        as_series([path])
    with pytest.raises(InputError, match=f"{name} is .*{kind}.*not read.*WindStudio reads .*wtg"):
        as_turbine(path)
    with pytest.raises(InputError, match=f"{name} is .*{kind}"):
        read_arrivals([path], Project(), SILENT)


def test_a_foreign_turbine_that_is_dropped_gets_the_list_of_turbine_files(save):
    with pytest.raises(InputError, match=r"an Openwind turbine.*As a power curve, WindStudio reads WAsP \.wtg"):
        read_arrivals([save("<Type><Name/></Type>", "v90.owtg")], Project(), SILENT)


def test_a_file_of_our_own_kinds_in_the_wrong_place_is_named(save):
    site, curve, tab = save(series(13)), save(CURVE, "curve.csv"), save(TAB, "mast.tab")
    for read, message in (
        (lambda: as_series([site, tab]), "mast.tab is a wind climate, not a series"),
        (lambda: as_series([curve]), "curve.csv looks like a power curve, not a series"),
        (lambda: as_turbine(tab), "mast.tab is a wind climate, not a power curve"),
        (lambda: as_mast_description(site), "site.csv is a series, not a mast's description.$"),
        (
            lambda: as_cleaning_log(curve, as_series([site])),
            "looks like a power curve, not a cleaning log.*needs Sensor",
        ),
        (lambda: windstudio.assess(site=curve, turbine=str(curve), hub_height=80), "not a series.*See `turbine`"),
        (
            lambda: windstudio.assess(site=site, turbine=curve, hub_height=80, layout=tab),
            "is a wind climate, not a layout",
        ),
    ):
        with pytest.raises(InputError, match=message):
            read()


def test_a_damaged_file_of_the_right_kind_keeps_its_readers_message(save):
    with pytest.raises(InputError, match="cut short or damaged"):
        as_mast_description(save('{"measurement_location": [', "mast.json"))
    with pytest.raises(InputError, match=r"^site\.csv has no time stamps"):
        as_series([save("a,b\nx,1\ny,7\nz,3\n")])


def test_a_foreign_file_in_a_folder_is_named_when_it_is_left_out(save):
    save(b"%PDF-1.4\n", "site/certificate.pdf")
    notices = as_series([save(series(13), "site/mast.csv").parent]).description.notices
    assert any("certificate.pdf is a PDF document" in notice.message for notice in notices)


def tarred(files):
    packed = io.BytesIO()
    with tarfile.open(fileobj=packed, mode="w") as archive:
        for name, content in files.items():
            entry = tarfile.TarInfo(name)
            entry.size = len(content)
            archive.addfile(entry, io.BytesIO(content))
    return packed.getvalue()


@pytest.mark.parametrize("pack", [gzip.compress, bz2.compress, lzma.compress, bytes])
def test_a_tar_reads_like_a_folder_however_it_is_compressed(save, pack):
    content = pack(tarred({"./a/one.csv.gz": gzip.compress(series(13).encode()), "./a/two.csv": series(14).encode()}))
    dataset = as_series([save(content, "site.tar.x")])
    assert len(dataset.records) == 48 and dataset.values("Speed 80m").mean() == 6
    with pytest.raises(InputError, match="cut short"):
        as_series([save(content[: 600 if pack is bytes else -30], "cut.tar.x")])


def test_an_import_reads_each_file_once(save, monkeypatch):
    names, read_file = [], read_cache.read_file
    monkeypatch.setattr(read_cache, "read_file", lambda file, *rest: names.append(file.name) or read_file(file, *rest))
    days = [save(series(day), f"site/{day}.csv") for day in (13, 14)]

    arrivals = read_chosen(days, Project(), SILENT, None)
    assert len(as_series(days, earlier=arrivals.cache).records) == 48
    assert names == ["13.csv", "14.csv"]

    save(series(14, speed=9), "site/14.csv")
    assert as_series(days, earlier=arrivals.cache).values("Speed 80m").mean() == 8

    names.clear()
    assert len(read_arrivals([days[0].parent], Project(), SILENT).datasets) == 1
    assert names == ["13.csv", "14.csv"]


@pytest.mark.parametrize("name", ["wind.csv", "wind.xlsx"])
def test_a_frequency_table_is_no_layout_though_it_has_columns_n_and_e(save, name):
    rows = [f"{speed},{speed},1,{speed * 2},1,1,1,1,1" for speed in range(1, 9)]
    text = "\n".join(["Speed,N,NE,E,SE,S,SW,W,NW", *rows])
    path = save(workbook(as_cells(text)) if name.endswith("xlsx") else text, name)
    with pytest.raises(InputError, match="is a frequency table"):
        read_places(path)
    with pytest.raises(InputError, match="is a frequency table"):
        read_arrivals([path], Project(), SILENT)


@pytest.mark.parametrize("name", ["site.wrg", "site.WRG.gz"])
def test_a_resource_grid_is_no_layout(save, name):
    content = "\n".join(grid_lines()).encode()
    with pytest.raises(InputError, match="is a resource grid, not a layout") as raised:
        read_places(save(gzip.compress(content) if name.endswith("gz") else content, name))
    assert raised.value.setting == "resources"


@pytest.mark.parametrize("read", [read_arrivals, partial(read_chosen, role=None)])
def test_a_folder_of_several_series_names_the_files_that_it_leaves_out(save, read):
    save(series(13), "site/mast.csv")
    save(series(13, speed=7), "site/reference.csv")
    arrivals = read([save(BINARY, "site/april.csv").parent], Project(), SILENT)
    [remark] = arrivals.remarks
    assert (len(arrivals.datasets), remark.code) == (2, "files_left_in_folder") and "april.csv" in remark.message
