"""Which columns of a cleaning log hold the sensor, the start, the end and the reason."""

import re

from windstudio.io.tables.cells import plain
from windstudio.io.tables.table import Column, Table

_SENSOR = r"sensor|column(?! \d)|channel|signal|instrument|kana+l|canal|capteur|variable|parameter"
_HEADINGS = {
    "start": r"start|begin|from|\b(von|debut|desde|inicio|van|fra|baslangic)\b",
    "end": r"stop|\bend|end\b|\b(date|time)to\b|\b(to|until|till?|bis|fin|finish|fim|hasta|tot|einde?|slut|bitis)\b",
    "reason": r"reason|flag(?!ged)|caus[ae]|grund|[ck]omment|remark|bemerk|note|description|moti[fv]|reden|issue|fault",
    "sensor": rf"{_SENSOR}|name",
}
_NO_MEASUREMENT = re.compile(
    r"step|count|duration|dauer|record|hour|days|height|serial|^(id|no|nr|#|item|column 1)\W?$"
)

Roles = dict[str, list[Column]]


def is_cleaning_log(table: Table) -> bool:
    """Periods with a sensor or a reason, and no numbers beside them but such as their length."""
    roles = column_roles(table)
    numbers = [c for c in table.columns if c.kind == "number" and not any(c in found for found in roles.values())]
    counts = all(_NO_MEASUREMENT.search(plain(column.name)) for column in numbers)
    return bool(roles["start"] and roles["end"] and (roles["sensor"] or roles["reason"]) and counts)


def column_roles(table: Table) -> Roles:
    """For each role, the likeliest column first. A start or an end may take two: its date and its time."""
    roles: Roles = {role: [] for role in _HEADINGS}
    if not table.has_header:
        if [column.kind for column in table.columns[:3]] == ["text", "date", "date"]:
            roles |= {role: [c] for role, c in zip(("sensor", "start", "end", "reason"), table.columns, strict=False)}
        return roles
    for column in table.columns:
        name = plain(column.name).replace("_", " ")
        if role := next((role for role, words in _HEADINGS.items() if re.search(words, name)), None):
            roles[role].append(column)
    days = [c for c in table.columns if c.kind == "date" and c not in roles["start"] + roles["end"]]
    for role in ("start", "end"):
        roles[role] = _date_and_time(roles[role], days)
    roles["sensor"].sort(key=lambda column: (column.kind != "text", not re.search(_SENSOR, plain(column.name))))
    roles["reason"].sort(key=lambda column: not re.search("reason|flag", plain(column.name)))
    return roles


def _date_and_time(columns: list[Column], days: list[Column]) -> list[Column]:
    """A date may have its time in a column of its own, and one of `days` may serve both times."""
    times = [column for column in columns if column.kind == "time"]
    dated = sorted((column for column in columns if column not in times), key=lambda column: column.kind != "date")
    if times and not dated:
        dated = days
    return dated[:1] + times[:1]
