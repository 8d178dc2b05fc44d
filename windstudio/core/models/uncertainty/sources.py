"""The sources of uncertainty, each a line of the budget, and the keys of their random streams."""

from enum import IntEnum, StrEnum, unique


class Source(StrEnum):
    """The value is the line's `name` in the JSON, on which scripts rely. It never seeds a draw."""

    CAMPAIGN_LENGTH = "Length of the campaign"
    SEASONS = "Seasons out of balance"
    MCP_METHOD = "Choice of MCP method"
    REFERENCE = "Choice of reference"
    LEVEL = "Long-term level and trend"
    INTERANNUAL = "Year to year"
    DRIFT = "Drift from the reference"
    HEIGHT = "Height"
    MEASUREMENT = "Measurement"
    SITE_TRANSFER = "Site transfer"
    POWER_CURVE = "Power curve"
    AIR_DENSITY = "Air density"
    TIME_STEP = "Time step"
    SHAPE = "Shape of the distribution"
    LOSSES = "Losses"


@unique
class Stream(IntEnum):
    """The numbers mean nothing, but must stay: another one gives other draws from the same seed."""

    CAMPAIGN_LENGTH = 3981379140
    SEASONS = 3409856554
    MCP_METHOD = 3375456217
    REFERENCE = 2558678644
    LEVEL = 1455728754
    INTERANNUAL = 1476440155
    DRIFT = 913461633
    HEIGHT = 4074889273
    MEASUREMENT = 2860275654
    SITE_TRANSFER = 3491585003
    POWER_CURVE = 3539754344
    AIR_DENSITY = 726951160
    TIME_STEP = 393675436
    SHAPE = 3152666748
    YEAR_MODEL = 773904695
    PRIOR = 796988500
    INTERANNUAL_SHAPE = 3788500626
    DEGRADATION = 2616281425

    @classmethod
    def of(cls, source: Source) -> "Stream":
        return cls[source.name]
