"""Files of several turbines that have the same headings are all read alike."""

import numpy as np
import pandas as pd
import pytest

from tests.gui.driving import field, pick, type_into
from tests.gui.test_column_mappings import shown
from tests.io.series.test_mappings import mapping
from windstudio.gui.importing.turbine_data import import_turbine_data
from windstudio.gui.panels import catalogue
from windstudio.io.mappings import save_mapping

FIRST_PANEL = catalogue.LOSSES


def records(days, dates):
    """From 5 March, so that the dates of one day could also be 3 May."""
    stamps = pd.date_range("2020-03-05", periods=24 * days, freq="h").strftime(f"{dates} %H:%M")
    return pd.DataFrame({"Time": stamps, "Wind speed": np.resize([7.5, 9.0, 13.5], 24 * days)})


def files(folder, dates, *days):
    paths = [folder / f"T{number}.csv" for number in range(len(days))]
    for path, length in zip(paths, days, strict=True):
        records(length, dates).to_csv(path, index=False)
    return paths


def confirm(window, qtbot):
    shown(window, qtbot).confirm.click()
    assert not shown(window, qtbot)
    return window.workspace.project.datasets


def test_a_correction_reaches_the_files_before_the_previewed_one(window, qtbot, tmp_path):
    import_turbine_data(window.workspace, files(tmp_path, "%d/%m/%Y", 20, 1, 20))
    dialog = shown(window, qtbot)
    dialog.table.model().setData(dialog.table.model().index(0, 2), "knots")
    type_into(field(dialog, "Offset from UTC"), "2")
    series = confirm(window, qtbot)
    assert [each.name for each in series] == ["T0", "T1", "T2"]
    assert [each.values("Wind speed").mean() for each in series] == pytest.approx([10 * 1852 / 3600] * 3)
    assert [each.description.clock.utc_offset_hours for each in series] == [2] * 3


def test_dates_that_could_go_either_way_follow_the_previewed_file(window, qtbot, tmp_path):
    column = {"name": "Wind speed", "quantity": "speed", "unit": "m/s"}
    save_mapping(mapping(column, format="Delimited text", headings=("Time", "Wind speed")))
    import_turbine_data(window.workspace, files(tmp_path, "%m/%d/%Y", 20, 1))
    assert [str(each.records.stamps[0]) for each in confirm(window, qtbot)] == ["2020-03-05T00:00:00"] * 2


def test_each_workbook_may_name_its_sheet_after_its_turbine(window, qtbot, tmp_path):
    paths = [tmp_path / f"T{number}.xlsx" for number in (1, 2)]
    for number, path in enumerate(paths, 1):
        with pd.ExcelWriter(path) as workbook:
            records(1, "%d/%m/%Y").to_excel(workbook, sheet_name=f"WTG{number}", index=False)
            pd.DataFrame({"Note": ["None"]}).to_excel(workbook, sheet_name="Notes")
    import_turbine_data(window.workspace, paths)
    pick(shown(window, qtbot).options["sheet"], "WTG1")
    assert [len(each.records) for each in confirm(window, qtbot)] == [24, 24]
