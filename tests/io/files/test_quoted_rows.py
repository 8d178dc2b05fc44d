import pytest


@pytest.mark.parametrize(
    "text",
    [
        '"time,speed"\r\n"2020-01-01 00:00,5.5"\r\n"2020-01-01 01:00,6.5"\r\n',
        'Mast 1\n"time;speed",,\n"2020-01-01 00:00;5,5",,\n"2020-01-01 01:00;6,5",,',
        '"""time"",""speed"""\n"""2020-01-01 00:00"",5.5"\n"""2020-01-01 01:00"",6.5"\n',
        '"time","speed"\n"2020-01-01 00:00","5,5"\n"2020-01-01 01:00","6,5"\n',
    ],
)
def test_quotes_around_rows_or_cells(read, text):
    assert read(text).values("speed").tolist() == [5.5, 6.5]
