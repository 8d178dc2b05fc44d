"""Every declared notice. `python -m tests.notice_kinds` writes their table in the manual again."""

import importlib
import re
from pathlib import Path

from windstudio.core.base.notices import SEVERITIES, STEPS, NoticeKind

ROOT = Path(__file__).parents[1]
PAGE = ROOT / "docs" / "notices.md"
HEADING = "## By code\n"


def declared_kinds():
    kinds = {}
    for path in sorted((ROOT / "windstudio").rglob("*.py")):
        if re.search(r"\bNoticeKind\(", path.read_text(encoding="utf-8")):
            module = importlib.import_module(".".join(path.relative_to(ROOT).with_suffix("").parts))
            kinds |= {id(each): each for each in vars(module).values() if isinstance(each, NoticeKind)}
    return list(kinds.values())


def table():
    kinds = sorted(declared_kinds(), key=lambda k: (STEPS.index(k.step), SEVERITIES.index(k.severity), k.code))
    rows = [f"| `{kind.code}` | {kind.step} | {kind.severity} | {kind.meaning} |\n" for kind in kinds]
    return "\n| Code | Step | Usual severity | Meaning |\n|---|---|---|---|\n" + "".join(rows)


if __name__ == "__main__":
    PAGE.write_text(PAGE.read_text(encoding="utf-8").partition(HEADING)[0] + HEADING + table(), encoding="utf-8")
