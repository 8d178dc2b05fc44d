"""What a command prints."""

import json
from collections.abc import Sequence
from typing import Any, NamedTuple


class Output(NamedTuple):
    """The same findings as a JSON object and as a readable summary."""

    data: dict[str, Any]
    text: str

    @property
    def json(self) -> str:
        """JSON has no NaN and no infinity, so these are null."""
        return json.dumps(json.loads(json.dumps(self.data), parse_constant=lambda name: None))


def table(rows: Sequence[Sequence[str]], text_columns: int = 1) -> list[str]:
    """Lines of aligned columns: the first ones text, the rest figures."""
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return [
        "  ".join(
            cell.ljust(width) if index < text_columns else cell.rjust(width)
            for index, (cell, width) in enumerate(zip(row, widths, strict=True))
        ).rstrip()
        for row in rows
    ]


def figure(value: float | None, spec: str) -> str:
    return "-" if value is None else format(value, spec)


def warning_lines(warnings: Sequence[str]) -> list[str]:
    return ["", *(f"Warning: {warning}" for warning in warnings)] if warnings else []
