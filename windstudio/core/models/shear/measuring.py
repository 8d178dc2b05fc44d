"""Finding the shear from the heights of the site's mast, or of a second one."""

from contextlib import suppress
from dataclasses import replace

from windstudio.core.base.constants import DAY, HOUR, USUAL_HUB_M
from windstudio.core.base.errors import InputError
from windstudio.core.base.remembering import remembered
from windstudio.core.base.streams import fixed_stream
from windstudio.core.data.series.dataset import Dataset
from windstudio.core.data.series.measured import Measured
from windstudio.core.data.series.seasons import imbalance
from windstudio.core.models.references.campaign import Campaign
from windstudio.core.models.shear.fitting import fit_laws, hide_the_top
from windstudio.core.models.shear.laws import PUBLISHED
from windstudio.core.models.shear.mean_profile import Levels, MeanProfile
from windstudio.core.models.shear.notices import fault_notices, fit_notices
from windstudio.core.models.shear.profile import HeightPair, Shear, Survey, unmeasured, unused_prior
from windstudio.core.models.shear.sensors import choose_sensors, levels_of, lower_of_pair
from windstudio.core.models.shear.settings import ShearModel, ShearSettings
from windstudio.core.stats.regression import LinePrior

_SAMPLE_SIZE = 2000


def choose_model(settings: ShearSettings, energy_method: str) -> ShearModel:
    """The user's model, else that of Jung et al. (2013) for their energy methods, else one that fits the settings."""
    published: dict[str, ShearModel] = {"deterministic": "constant", "bayesian": "fitted", "frequentist": "fitted"}
    own: ShearModel = "profile" if settings.prior == LinePrior() else "fitted"
    return settings.method or published.get(energy_method, own)


def find_shear(
    site: Dataset,
    second_mast: Dataset | None,
    campaign: Campaign,
    wanted: ShearModel,
    settings: ShearSettings,
    hub_m: float | None,
) -> Shear:
    """Fit every shear model, and use the `wanted` one where the data can give it.

    `site` and `second_mast` are cleaned. A second mast takes the site's place, and a typed exponent that of both.
    `hub_m` matters only to the roughness rule.
    """
    mast, hub_m = second_mast or site, hub_m or campaign.site.height_m or USUAL_HUB_M
    if settings.exponent is not None:
        return unmeasured(settings, hub_m, _overruled(mast, settings))
    if not (sensors := choose_sensors(mast, settings)):
        if second_mast:
            said = f"{mast.name} is used for shear, but has no speeds at two known heights."
            raise InputError(said, setting="series.height")
        return unmeasured(settings, hub_m)

    levels = _on_the_clock_of(site, mast, levels_of(mast, sensors, settings.displacement_m))
    step = max(campaign.site.series.step_seconds, levels.step_seconds)
    lower = 0 if settings.lower_channel else lower_of_pair(levels.heights)
    laws, speeds, exponents = fit_laws(levels, step, settings, lower)
    # The constant comes last: it leaves out negative exponents, so it misses a wind that falls with height.
    choices: tuple[ShearModel, ...] = (wanted, "profile", "constant")
    method = next(each for each in choices if each in laws.available)
    shear = Shear(
        **dict(laws),
        method=method,
        exponent=laws.profile.exponent if laws.profile and method not in PUBLISHED else laws.model.mean,
        pair=HeightPair(
            lower_channel=sensors[lower].name, upper_channel=sensors[-1].name, lower_speeds=speeds, exponents=exponents
        ),
        hidden=hide_the_top(levels, step, settings),
        survey=_survey(levels, settings.displacement_m, campaign.site),
        second_mast=second_mast is not None,
    )
    return shear.noticing(
        *fit_notices(shear, mast.name, sensors, levels, settings),
        *fault_notices(shear, mast.name, wanted, has_directions=campaign.long_record.directions is not None),
        *unused_prior(settings, method),
    )


def _overruled(mast: Dataset, settings: ShearSettings) -> MeanProfile | None:
    """A typed exponent is the way out where the sensors fail, so their faults do not count here."""
    with suppress(InputError):
        if sensors := choose_sensors(mast, settings):
            return MeanProfile.fit(levels_of(mast, sensors, settings.displacement_m))
    return None


def _on_the_clock_of(site: Dataset, mast: Dataset, levels: Levels) -> Levels:
    """A second mast may keep another time zone, which would turn the table by hour."""
    wanted, own = (each.description.clock.utc_offset_hours for each in (site, mast))
    if wanted is None or own is None or wanted == own:
        return levels
    return replace(levels, starts=levels.starts + (wanted - own) * HOUR)


@remembered(1)
def _survey(levels: Levels, displacement_m: float, site: Measured) -> Survey:
    order = fixed_stream().permutation(len(site.series))
    return Survey(
        heights_m=levels.heights + displacement_m,
        days=len(levels.starts) * levels.step_seconds / DAY,
        imbalance=imbalance(levels.starts),
        sample=site.within(order < _SAMPLE_SIZE),
    )
