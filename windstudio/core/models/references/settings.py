"""How the references are used."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from windstudio.core.base.model import Model


class ReferenceSettings(Model):
    """`shifts` holds the user's own clock shift for a reference, by its name, in hours."""

    use: str | None = Field(
        None,
        title="Reference",
        description="Automatic takes the best-correlated, or all of them combined where that predicts better.",
    )
    combine: bool = Field(False, title="Combine the references", description="Even where that gains little.")
    find_clock_offset: bool = Field(
        True,
        title="Find the clock offset",
        description="Move each reference in time where that clearly improves its correlation with the site.",
    )
    shifts: dict[str, Annotated[float, Field(ge=-48, le=48)]] = Field({}, title="The clock shift")
    first_year: int | None = Field(None, ge=1800, le=2300, title="First year", description="Of the long-term period.")
    last_year: int | None = Field(None, ge=1800, le=2300, title="Last year", description="Of the long-term period.")

    def renamed(self, old: str, new: str) -> Self:
        """What was set for a reference follows it to its new name."""
        shifts = {new if name == old else name: hours for name, hours in self.shifts.items() if name != new}
        return self.changed(shifts=shifts, use=new if self.use == old else self.use)

    @model_validator(mode="after")
    def _in_order(self) -> Self:
        if self.first_year and self.last_year and self.first_year > self.last_year:
            raise ValueError("The first year of the long-term period must not be after the last.")
        return self
