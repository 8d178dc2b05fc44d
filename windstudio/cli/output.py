"""What a command prints."""

import json
from typing import Any, NamedTuple


class Output(NamedTuple):
    """The same findings as a JSON object and as a readable summary."""

    data: dict[str, Any]
    text: str

    @property
    def json(self) -> str:
        """JSON has no NaN and no infinity, so these are null."""
        return json.dumps(json.loads(json.dumps(self.data), parse_constant=lambda name: None))
