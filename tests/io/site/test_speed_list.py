import pytest

from tests.support import small_project
from windstudio.core.base.errors import InputError
from windstudio.core.base.monitor import SILENT
from windstudio.core.pipeline.priors.sample import SAMPLE
from windstudio.core.pipeline.stage import Run
from windstudio.core.project.project import Project
from windstudio.io.importing.arrivals import read_arrivals
from windstudio.io.importing.kinds import kind_of
from windstudio.io.site.speed_list import parse_speeds, read_speed_lists


@pytest.mark.parametrize(
    "text",
    [
        "5.25\n7.1\n8.0\n",
        "wind_speed\r\n5.25\r\n\r\n7.1\r\n8\r\n",
        "5,25\n7,1\n8\n",
        "5,25\n7,10\n8,00\n",
        "5,25\n7,1\n8,0\n",
        "Geschwindigkeit\n5,25\n7,1\n8,0\n",
        "v;\n5,25;\n7,1;\n8;\n",
        '"Speed"\n"5,25"\n"7,1"\n"8"\n',
        "Speed (km/h)\n18.9\n25.56\n28.8\n",
    ],
)
def test_a_column_reads_however_it_is_saved(save, text):
    path = save(text)
    assert kind_of(path) == "speeds"
    assert read_speed_lists([path]).speeds == pytest.approx((5.25, 7.1, 8))


def test_a_long_quoted_column_is_no_power_curve(save):
    assert kind_of(save('"speed"\n' + '"5.2"\n"7.4"\n' * 30)) == "speeds"


@pytest.mark.parametrize("project", [Project(), small_project(100)])
def test_a_dropped_column_becomes_the_sample_and_counts_what_is_left_out(save, project):
    path = save("speed\n5.2\n-999\n0\n99.0\n6.5\n#N/A?\n-0.4\n7\n")
    speeds = Run(read_arrivals([path], project, SILENT).added_to(project))[SAMPLE]
    assert speeds.values.tolist() == [5.2, 0, 6.5, 7]
    counts = {notice.code: notice.figures.get("cells") for notice in speeds.notices}
    assert counts.items() >= {"missing_value_codes": 2, "unreadable_cells": 1, "impossible_speeds_in_file": 1}.items()


@pytest.mark.parametrize("text", ["Direction\n10\n20\n30\n", "1013.2\n1009.1\n998.4\n", "Temperature\n5\n6\n7\n"])
def test_a_column_of_something_else_is_refused(save, text):
    with pytest.raises(InputError, match="wind speed"):
        read_speed_lists([save(text)])


@pytest.mark.parametrize("text", ["5.3 7 8.5", "5,3; 7; 8,5", "5.3, 7, 8.5,", "5.3,7,8.5", "5,3\n7\t8,5\n"])
def test_typed_speeds_read_with_any_separator(text):
    assert parse_speeds(text).speeds == (5.3, 7, 8.5)


@pytest.mark.parametrize("word", ["fast", "-2", "999", "nan"])
def test_a_typed_word_that_is_no_speed_is_named(word):
    with pytest.raises(InputError, match=word):
        parse_speeds(f"5 {word} 6")
