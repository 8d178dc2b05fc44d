"""The legacy encoding of a text, from the words that it spells."""

import re

# Words such as speed, direction and time. One code page's bytes are valid in the others, but spell no words there.
_WORDS = {
    "gb18030": "风速|风向|时间|日期|温度|气温|平均|星期",
    "cp950": "風速|風向|時間|日期|溫度|氣溫|平均",
    "cp932": "風速|風向|時[間刻]|日[時付]|温度|気温|平均",
    "euc_jp": "風速|風向|時[間刻]|日[時付]|温度|気温|平均",
    "cp949": "풍속|풍향|시[간각]|일시|날짜|온도|기온|평균",
    "cp1254": "[Hh]ız|ıcaklı|asınç|TARİH|MİN|Yıl|Şubat|Mayıs|Ağustos|Kasım|Aralık",
}


def code_page_of(head: bytes) -> str:
    """The encoding of text that is not valid UTF-8. Lone accents and degree signs are taken as Western."""
    as_unicode = head.decode(errors="replace")
    if len(re.findall("[^\0-\x7f]", as_unicode)) > 2 * as_unicode.count("\ufffd"):
        return "utf-8"  # With a stray byte.
    foreign = b"\n".join(line for line in head.splitlines() if not line.isascii())
    known = {page: len(re.findall(words, foreign.decode(page, errors="replace"))) for page, words in _WORDS.items()}
    if any(known.values()):
        return max(known, key=known.__getitem__)
    words = re.findall(rb"[\x80-\xff]{4,}", head)
    if not words:
        return "cp1252"
    # A few words are too little for statistics, but Cyrillic shows by its capitals.
    if all(re.fullmatch(rb"[\xa8\xc0-\xdf]?[\xb8\xe0-\xff]+|[\xc0-\xdf]+", word) for word in words):
        return "cp1251"
    # Hangul fills only the first three fifths of the bytes that common Chinese characters do.
    if re.fullmatch("[가-힣]{6,}", b"".join(words).decode("euc_kr", errors="replace")):
        return "cp949"
    if "\ufffd" not in b" ".join(words).decode("gb2312", errors="replace"):
        return "gb18030"
    from charset_normalizer import from_bytes

    best = from_bytes(foreign).best()
    return best.encoding if best else "cp1252"
