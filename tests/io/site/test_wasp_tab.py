import pytest

from tests.io.damage import refusals
from windstudio.core.base.errors import InputError
from windstudio.io.site.wasp_tab import is_wasp_tab, read_wasp_tab

TAB = "Synthetic\n55.5 350.0 80\n2 2.0 15.0\n25.0 75.0\n1.0 1000 0\n2.0 0 500\n4.0 0 500\n"


def test_a_real_file_reads_to_its_known_mean(data):
    climate = read_wasp_tab(data / "formats/wasp_tab/winds100.tab")
    assert (climate.height_m, len(climate.shares), len(climate.edges)) == (100, 12, 36)
    assert climate.mean_speed == pytest.approx(9.3548, abs=1e-4)


@pytest.mark.parametrize(
    "content",
    [
        TAB.encode(),
        TAB.replace("\n", "\r\n\r\n").encode("utf-16"),
        TAB.replace(".", ",").replace(" ", "\t").encode(),
        TAB.replace(" ", ",").encode(),
        TAB.replace("Synthetic", "").encode(),
        TAB.replace(" 80", " 80 ! lat, lon, height").replace("15.0", "15.0 0").encode(),
        TAB.replace("1000", "20").replace("500", "30").encode(),
        b"Counts\n55.5 350.0 80\n2 2.0 15.0 1\n1.0 2 0\n2.0 0 3\n4.0 0 3\n",
    ],
)
def test_factor_offset_and_shares_are_applied(save, content):
    climate = read_wasp_tab(save(content, "site.tab"))
    assert is_wasp_tab("SITE.TAB", content)
    assert (climate.edges, climate.offset_deg, climate.position.longitude) == ((0, 2, 4, 8), 15, -10)
    assert climate.shares == ((0.25, 0, 0), (0, 0.375, 0.375))


@pytest.mark.parametrize("sectors", [16, 36])
def test_a_bins_width_in_place_of_the_factor(save, sectors):
    rows = "".join(f"{limit}{' 250.00' * sectors}\n" for limit in (2, 4, 6, 8))
    climate = read_wasp_tab(
        save(f"Synthetic\n0 0 80\n{sectors} 2.00 0.00\n{f' {100 / sectors:.2f}' * sectors}\n{rows}")
    )
    assert (len(climate.shares), climate.mean_speed) == (sectors, pytest.approx(4))


def test_table_with_tabs_is_no_climate():
    assert not is_wasp_tab("mast.tab", b"time\tspeed\n2020-01-01\t5\n2020-01-02\t6\n2020-01-03\t7\n")


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (TAB.removesuffix("4.0 0 500\n"), "cut short"),
        (TAB.replace("2.0 0 500", "2.0 500"), "line 6 must hold 3 numbers"),
        (TAB.replace("25.0", "NaN"), "only numbers"),
        (TAB.replace("4.0", "1.5"), "must rise"),
    ],
)
def test_faults_are_named(save, text, cause):
    with pytest.raises(InputError, match=cause):
        read_wasp_tab(save(text, "site.tab"))


def test_damage_gives_a_message(save):
    assert refusals(read_wasp_tab, save(TAB, "site.tab"), 200) > 0
