import pytest

from windstudio.io.files.text import as_utf8

HEADINGS = {
    "cp949": "일시,80m 풍속(m/s),80m 최대풍속,풍향(16방위)",
    "gbk": "时间,80米风速,80米风速最大值,风向",
    "big5": "時間,80m風速,80m最大風速,風向",
    "cp932": "日時,80m風速,80m瞬間風速,風向",
    "euc_jp": "日時,80m風速,80m瞬間風速,風向",
}


@pytest.mark.parametrize("encoding", HEADINGS)
def test_east_asian_headings_read_in_their_code_pages(read, encoding):
    text = HEADINGS[encoding] + "\n2021-03-14 01:00,5.5,8,200\n2021-03-14 02:00,6.5,9,210\n"
    channels = read(text.encode(encoding)).description.channels
    assert [channel.name for channel in channels] == HEADINGS[encoding].split(",")[1:]
    assert [(c.quantity, c.height_m) for c in channels] == [("speed", 80), ("gust", 80), ("direction", None)]


@pytest.mark.parametrize(
    ("text", "encoding"),
    [("제주도 관측소,1", "cp949"), ("测站编号,1", "gbk"), ("Скорость,1", "cp1251"), ("Höhe (°C),été", "cp1252")],
)
def test_text_with_no_word_of_the_weather(text, encoding):
    assert as_utf8(text.encode(encoding), "a.csv").decode() == text


@pytest.mark.parametrize("stamp", ["2021-03-14 오후 {}:00:00", "2021/3/14 下午 0{}:00", "2021/3/14 星期日 1{}:00"])
def test_words_between_date_and_time(read, stamp):
    first = 3 if "星期" in stamp else 1
    series = read("time,speed\n" + "".join(f"{stamp.format(first + i)},5.5\n" for i in range(3)))
    assert (str(series.records.stamps[0]), series.records.step_seconds) == ("2021-03-14T13:00:00", 3600)
