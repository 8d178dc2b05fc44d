"""The switches and thresholds of the automatic cleaning."""

from typing import Any, Self

from pydantic import Field

from windstudio.core.base.model import Model


def _switch(title: str, description: str, on: bool = True) -> Any:
    return Field(on, title=title, description=description)


def _limit(default: float, lowest: float, highest: float, title: str, description: str) -> Any:
    return Field(default, ge=lowest, le=highest, title=title, description=description)


class RangeRule(Model):
    enabled: bool = _switch("Range", "Leave out values that no working sensor gives.")
    highest_speed: float = _limit(75, 10, 120, "Highest speed", "Of a mean wind speed, m/s. The lowest is 0.")
    highest_gust: float = _limit(115, 10, 150, "Highest gust", "Of a gust, m/s.")
    highest_deviation: float = _limit(
        15, 1, 50, "Highest deviation", "The highest credible standard deviation of speed in a record, m/s."
    )
    lowest_temperature: float = _limit(-70, -100, 10, "Coldest air", "The lowest credible temperature, °C.")
    highest_temperature: float = _limit(60, 15, 100, "Hottest air", "The highest credible temperature, °C.")
    lowest_pressure: float = _limit(500, 200, 1000, "Lowest pressure", "The lowest credible air pressure, hPa.")
    highest_pressure: float = _limit(1100, 1000, 1200, "Highest pressure", "The highest credible air pressure, hPa.")


class StuckRule(Model):
    enabled: bool = _switch("Stuck or dead sensors", "Leave out sensors that do not follow the wind and weather.")
    hours: float = _limit(
        1, 0.1, 240, "Unchanged for", "Hours of one value in wind. Coarsely rounded channels are given longer."
    )
    resting_speed: float = _limit(
        1,
        0,
        3,
        "Resting speed",
        "A steady reading up to this, m/s, is an anemometer at rest: a calm, unless others turn.",
    )
    turning_speed: float = _limit(
        3, 1, 15, "Turning speed", "A wind that moves every working anemometer and vane, m/s."
    )
    calm_hours: float = _limit(
        72,
        1,
        2400,
        "Longest calm",
        "Hours at rest after which an anemometer is dead, even if no other shows wind; more at a very calm site. "
        "The same goes for a steady thermometer or barometer, and for speeds on a straight line.",
    )


class SpikeRule(Model):
    enabled: bool = _switch("Spikes", "Leave out single records far from both neighbours that no other sensor saw.")
    speed: float = _limit(10, 1, 100, "Speed jump", "The least jump, m/s, from both neighbours.")
    temperature: float = _limit(10, 1, 100, "Temperature jump", "The least jump, °C, from both neighbours.")
    pressure: float = _limit(10, 1, 500, "Pressure jump", "The least jump, hPa, from both neighbours.")
    usual_changes: float = _limit(
        12, 0, 100, "Times the usual", "The jump must also be this many times the channel's mean change in a step."
    )


class IcingRule(Model):
    enabled: bool = _switch(
        "Icing", "Leave out anemometers and vanes while one of them is frozen. Needs a temperature."
    )
    temperature: float = _limit(
        2, -20, 10, "Colder than", "°C. Above zero, as the top of a mast is often colder than its thermometer."
    )
    humidity: float = _limit(
        80, 0, 100, "Damper than", "Relative humidity, %, at some time in the day before, where it is measured."
    )
    vane_deviation: float = _limit(
        1, 0, 10, "Vane deviation", "A vane whose standard deviation in wind is under this, °, is held by ice."
    )
    speed: float = _limit(
        2,
        1,
        15,
        "In wind above",
        "m/s. Less than for a stuck sensor, as the anemometers that show the wind are slowed too.",
    )
    lasting_hours: float = _limit(
        12, 0, 240, "Ice lasts", "Hours for which a freed sensor still counts as iced, unless a thaw comes first."
    )
    hours: float = _limit(
        0.5, 0.1, 48, "Frozen for", "Hours for which a sensor must be held in wind, in one go or nearly so."
    )
    margin_hours: float = _limit(
        1, 0, 24, "Margin", "Hours left out before and after, as ice slows a sensor before it holds it."
    )


class ShadowRule(Model):
    enabled: bool = _switch(
        "Tower shadow", "In a merged channel, use only the anemometer that is clear of the mast's wake."
    )
    deficit_percent: float = _limit(
        3,
        0.5,
        50,
        "Least deficit",
        "An anemometer is shadowed in directions where it reads this many % under its partner.",
    )
    width_deg: float = _limit(
        40, 5, 120, "Wake width", "Of the sector opposite the boom, °, used where the data does not show the wake."
    )


class CleaningSettings(Model):
    automatic: bool = _switch("Clean automatically", "Apply the rules and merge pairs. Your own flags always apply.")
    merge_pairs: bool = _switch("Merge paired anemometers", "Make one channel of the two anemometers at a height.")
    fill_gaps: bool = _switch(
        "Fill gaps from other heights", "Estimate missing speeds and directions from the rest of the mast.", on=False
    )
    correct_gaps: bool = _switch(
        "Correct biased gaps", "Fill a speed's gaps where the other evidence shows that they depend on the wind."
    )
    find_stops: bool = _switch(
        "Find stopped masts",
        "Leave out a calm of the site or of a reference that proves to be an outage or ice.",
    )
    range: RangeRule = RangeRule()
    stuck: StuckRule = StuckRule()
    spike: SpikeRule = SpikeRule()
    icing: IcingRule = IcingRule()
    shadow: ShadowRule = ShadowRule()

    def for_reference(self) -> Self:
        """The rules are for masts and lidars. A reference comes checked, but may hold a dead sensor's zeros."""
        off = {name: self.value_at(name).changed(enabled=False) for name in ("range", "spike", "icing", "shadow")}
        return self.changed(**off, merge_pairs=False, fill_gaps=False)
