"""What the user says in the report. All of it is plain text."""

from pydantic import Field

from windstudio.core.base.model import Model

DEFAULT_TITLE = "Wind energy assessment"


class ReportSettings(Model):
    title: str = Field("", max_length=200, title="Title", description="Heads the first page, and is on every other.")
    author: str = Field("", max_length=200, title="Author", description="Who answers for the assessment.")
    notes: str = Field(
        "", max_length=20_000, title="Notes", description="Your scope, assumptions or remarks. They follow the summary."
    )
