"""The turbine classes and turbulence categories of IEC 61400-1."""

from windstudio.core.base.model import Floats

REFERENCE_SPEEDS = {"III": 37.5, "II": 42.5, "I": 50.0}  # V_ref, m/s: the 50-year ten-minute mean
REFERENCE_INTENSITIES = {"C": 0.12, "B": 0.14, "A": 0.16, "A+": 0.18}  # I_ref
MEAN_SHARE = 0.2  # V_ave / V_ref
SPECIAL = "S"  # beyond the standard classes: the designer states the values
TEN_MINUTES = 600  # s; the averaging time of the standard's speeds


def normal_turbulence(category: str, speeds: Floats) -> Floats:
    """The intensity of the normal turbulence model: σ₁ = I_ref (0.75 V + 5.6 m/s), over V."""
    return REFERENCE_INTENSITIES[category] * (0.75 + 5.6 / speeds)


def speed_class(mean: float, extreme: float = 0) -> str:
    """The lightest class that holds a mean speed and a 50-year wind, m/s."""
    needed = max(mean / MEAN_SHARE, extreme)
    return next((name for name, limit in REFERENCE_SPEEDS.items() if needed <= limit), SPECIAL)


def turbulence_category(speeds: Floats, intensities: Floats) -> str:
    """The lightest category whose curve is nowhere below the representative intensities."""
    holding = (name for name in REFERENCE_INTENSITIES if (intensities <= normal_turbulence(name, speeds)).all())
    return next(holding, SPECIAL)
