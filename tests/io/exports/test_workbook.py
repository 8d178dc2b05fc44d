from datetime import date

import openpyxl
import pytest

from tests.reading_back import sheet_rows
from windstudio.core.base.errors import InputError
from windstudio.io.exports.workbook import excel_format, write_workbook
from windstudio.report.cells import Number
from windstudio.report.content import Report, Section, Table


def report_of(*tables, title="Title"):
    return Report(title, "", date(2024, 3, 5), "Test", [Section("Results", tables)])


@pytest.mark.parametrize(
    ("number", "expected"),
    [
        (Number(1), "#,##0"),
        (Number(1, ".1%", before="±"), '"±"0.0%'),
        (Number(1, "+z,.2f", " m/s"), '+#,##0.00" m/s";-#,##0.00" m/s"'),
        (Number(1, ".10g"), "General"),
    ],
)
def test_excel_shows_a_number_as_the_window_does(number, expected):
    assert excel_format(number) == expected


def test_numbers_stay_numbers_and_text_stays_text(tmp_path):
    names = ["=1+1", "{=A1}", "+1", "007", "<b>風 &amp;</b>", "<r><t>x</r>", "mailto:someone"]
    rows = [(name, Number(1 / 3, ".1%"), Number(float("nan"))) for name in names]
    write_workbook(path := tmp_path / "a.xlsx", report_of(Table("One", "=A1", "ABC", rows), title="=B2\x01"))
    assert sheet_rows(path)["One"] == [(name, pytest.approx(1 / 3, abs=1e-15), None) for name in names]
    cells = [cell for sheet in openpyxl.load_workbook(path) for row in sheet for cell in row]
    assert {cell.data_type for cell in cells} == {"s", "n"}
    assert [cell.value for cell in cells if cell.hyperlink] == ["One"]


def test_each_table_has_a_sheet_with_all_its_rows(tmp_path):
    table = Table("Same", "Caption", ("A",), [("x",), ("y",)], printed=1)
    write_workbook(path := tmp_path / "a.xlsx", report_of(table, table, Table("", "On paper only", ("A",), [("x",)])))
    contents = [(name, "Results", "Caption") for name in ("Same", "Same 2")]
    assert sheet_rows(path) == {"Contents": contents, "Same": [("x",), ("y",)], "Same 2": [("x",), ("y",)]}


def test_a_missing_folder_is_said_in_words(tmp_path):
    with pytest.raises(InputError, match=r"a\.xlsx could not be saved"):
        write_workbook(tmp_path / "gone" / "a.xlsx", report_of())
