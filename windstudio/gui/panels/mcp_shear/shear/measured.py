"""What the pages need of the measurements, or else what to do about it."""

from windstudio.core.base.errors import IncompleteError
from windstudio.core.models.shear.mean_profile import WINDY_SPEED, MeanProfile
from windstudio.core.models.shear.profile import HeightPair, Shear
from windstudio.core.stats.regression import LinePosterior

_NOT_MEASURED = (
    "The exponent is not measured.\n\n"
    "That needs speeds at two heights, on the site's mast or on a second one, and no typed exponent."
)


def regression_of(shear: Shear) -> tuple[HeightPair, LinePosterior]:
    if shear.pair is None:
        raise IncompleteError(_NOT_MEASURED)
    if shear.model.posterior is None:
        raise IncompleteError("Too few records have an exponent between 0 and 1 to fit it to speed.")
    return shear.pair, shear.model.posterior


def profile_of(shear: Shear) -> MeanProfile:
    if profile := shear.profile or shear.overruled:
        return profile
    calm = f"Too few records have more than {WINDY_SPEED:g} m/s at every height."
    raise IncompleteError(calm if shear.pair else _NOT_MEASURED)
