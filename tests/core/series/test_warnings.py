from windstudio.core.data.series.warnings import one_of_each_kind


def test_files_share_a_warning_but_channels_do_not():
    others = [
        "b.csv: the offset from UTC varies.",
        "a.csv: Spd40m loses 6% of its records.",
        "a.csv: Spd80m loses 9% of its records.",
    ]
    missing = ["a.csv: took 1,204 cells as missing (T 4, P 1,200).", "b.csv: took 7 cells as missing (RH 7)."]
    assert one_of_each_kind([*missing, *others]) == [f"{missing[0]} And 1 more of this kind.", *others]
