"""What a single cell of text looks like."""

import re
import unicodedata
from typing import Literal

CellKind = Literal["empty", "number", "date", "time", "text"]

MONTHS = {
    name: number
    for number, names in enumerate(
        [
            "jan ene gen oca",
            "feb fev sub",
            "mar mrz maer mrt maa",
            "apr avr abr nis",
            "may mai mei maj mag",
            "jun juin giu haz",
            "jul juil lug tem",
            "aug aou ago agu",
            "sep set eyl",
            "oct okt ott out eki",
            "nov kas",
            "dec dez dic des ara",
        ],
        start=1,
    )
    for name in names.split()
}
ZONES = {"z": 0, "utc": 0, "gmt": 0, "wet": 0, "west": 1, "bst": 1, "cet": 1, "cest": 2, "mez": 1, "mesz": 2}
ZONES |= {"eet": 2, "eest": 3, "est": -5, "edt": -4, "mst": -7, "mdt": -6, "pst": -8, "pdt": -7}
ZONES |= {"brt": -3, "sast": 2, "msk": 3, "jst": 9, "kst": 9, "aest": 10, "aedt": 11, "nzst": 12, "nzdt": 13}
# Written so that both Python and Arrow's RE2 read it.
TIME = (
    r"\d{1,2}:\d\d(?::\d\d(?:[.,]\d+)?)?(?:\s*(?:[ap]\.?m\.?|uhr))?"
    rf"(?:\s*(?:{'|'.join(sorted(ZONES, key=len, reverse=True))}|c[sd]t))?(?:\s*[+-]\d\d?(?::?\d\d)?\b)?"
)
# Rarer spellings of stamps in lower case, and the common ones that they become, in turn.
RESPELLINGS = (
    (r"(?:오전|上午|午前) ?(\d\d?:\d\d(?::\d\d)?)", r"\1 am"),
    (r"(?:오후|下午|午後) ?(\d\d?:\d\d(?::\d\d)?)", r"\1 pm"),
    (r" (?:(?:mon|tues?|wed|wednes|thu|thurs|fri|sat|satur|sun)(?:day)?|星期.|周.) (\d\d?:)", r" \1"),
    (r"^\((\d.*:\d\d)\)$", r"\1"),  # R's chron
    (r"(\d[+-]\d\d:?\d\d|gmt[+-]\d{4}) ?[(\[].*[)\]]$", r"\1"),  # Java and JavaScript name the zone too.
    (r"(\d) de (\S+) de (\d)", r"\1 \2 \3"),
    (r" (?:at|[aà]s?|a las|[uo]m|kl\.?) (\d\d?[:.h]\d\d)", r" \1"),
    (r"(\d.[ap])\..m\.$", r"\1m"),
    (r"(^| )(\d\d?) ?([ap]m)$", r"\1\2:00 \3"),
    (r"^(\d\d?[a-z]{3}\d{2,4}):", r"\1 "),  # SAS
    (r"^(\d{4})[_: ](\d\d)[_: ](\d\d)[_ ](\d\d[:_])", r"\1-\2-\3 \4"),
    (r"^(\d+[-/.]\w+[-/.]\d+)[ t_-](\d\d?)[._-](\d\d)[._-](\d\d)", r"\1 \2:\3:\4"),  # Oracle, Db2
    (r"^(\d+[-/.]\w+[-/.]\d+)[ t_](\d\d)[_-](\d\d)$", r"\1 \2:\3"),
    # Of an interval, the start.
    (r"^(\d\d?:\d\d) ?[-–] ?\d\d?:\d\d$", r"\1"),
    (r"^(\S+ \d\d?:\d\d(?::\d\d)?) [-–] (?:\S+ )?\d\d?:\d\d(?::\d\d)?$", r"\1"),
)
DAY_ZERO = r"^(?:1899-12-3[01]|1900-01-0[01])[ t]"
"""The date that spreadsheets and data frames put before a time that has none."""
MISSING_WORDS = {"nan", "na", "n/a", "#n/a", "null", "none", "-", "--", "---", "inf", "-inf", "mm"}

_NUMBER = re.compile(r"[-+−–]?(?:\d{1,3}(?:[ ,.'’]\d{3})+(?:[.,]\d*)?|\d+[.,]?\d*|[.,]\d+)(?:e[-+−]?\d+)?")
UNIT_AFTER_NUMBER = re.compile(r"(?<=\d)\s?(m/s|km/h|mph|kn|kts?|knots|[km]?w|°c?|hpa|%)$", re.IGNORECASE)
_MONTH = rf"(?!temp)(?:{'|'.join(MONTHS)})[a-z]*\.?"
_DAY = r"\d\d?(?:st|nd|rd|th)?"
_WEEKDAY = r"[a-z]{2,10}\.?,? "
_DATE_FORMS = (
    r"\d{1,4}[-/]\d\d?[-/]\d{1,4}",  # 2024-12-31, 31/12/24
    r"\d{1,4}\. ?\d\d?\. ?(?:\d{4}|\d\d)\.?",  # 31. 12. 2024
    r"\d{4}[年년] ?\d\d?[月월] ?\d\d?[日일]",
    rf"(?:{_DAY}|\d{{4}})[-/. ]*{_MONTH}[-/, ]*\d{{1,4}}",  # 31-dec-2024
    rf"{_MONTH}[-/ ]{_DAY}[-/, ]+\d{{2,4}}",  # dec 31st, 2024
)
_DATE = f"(?:{_WEEKDAY})?(?:{'|'.join(_DATE_FORMS)})"
_TIME_WITHOUT_COLON = r"\d\d?[.h]\d\d(?:\.\d\d)?|\d\d(?:\d\d){0,2}z?"
_STAMP_FORMS = (
    rf"{_DATE}(?:(?:[t_ :-]+|, )(?:{TIME}|{_TIME_WITHOUT_COLON}))?",
    rf"{TIME} {_DATE}",
    rf"\d{{8}}(?:[t_ :-](?:{TIME}|\d{{4}}(?:\d\d)?z?)|t\d\dz?)",  # 20241231t2350
    r"\d{4}-\d\d",  # a month
    rf"(?:[a-z]{{3}} )?{_MONTH} +\d\d? {TIME} \d{{4}}",  # tue dec 31 23:50:00 2024
)
_STAMP = re.compile("|".join(_STAMP_FORMS))
_TIME = re.compile(TIME)
_LONGEST_VALUE = 80  # characters of a number or a stamp


def plain(text: str) -> str:
    """In lower case, without accents, full-width forms or outer spaces."""
    if not text.isascii():
        text = "".join(c for c in unicodedata.normalize("NFKD", text) if not unicodedata.combining(c))
        text = unicodedata.normalize("NFC", text)  # Joins Hangul's syllables again.
        text = text.replace("\N{LATIN SMALL LETTER DOTLESS I}", "i")
    return text.strip().casefold()


def cell_kind(cell: str) -> CellKind:
    cell = plain(cell)
    if not cell or cell in MISSING_WORDS:
        return "empty"
    if len(cell) > _LONGEST_VALUE:
        return "text"
    if _NUMBER.fullmatch(cell) or _NUMBER.fullmatch(UNIT_AFTER_NUMBER.sub("", cell)):
        return "number"
    return _stamp_kind(cell) or _stamp_kind(_respelled(cell)) or "text"


def _stamp_kind(cell: str) -> CellKind | None:
    if _STAMP.fullmatch(cell):
        return "date"
    return "time" if _TIME.fullmatch(cell) else None


def _respelled(cell: str) -> str:
    if re.search(r"\d(?:[ :._-]|[ap]m)", cell):
        for pattern, plainly in RESPELLINGS:
            cell = re.sub(pattern, plainly, cell)
    return cell
