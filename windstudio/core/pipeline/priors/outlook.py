"""Gross energy from the site's own speeds and the belief, with no reference: wide where the record is short."""

from windstudio.core.base.constants import HOUR
from windstudio.core.base.errors import IncompleteError, InputError
from windstudio.core.data.series.averaging import step_text
from windstudio.core.models.cleaning.measuring import measured
from windstudio.core.models.priors.outlook import (
    Outlook,
    _explained,
    energy_outlook,
)
from windstudio.core.models.shear.uncertainty import height_uncertainty, height_warnings
from windstudio.core.pipeline.priors.sample import SAMPLE, source_of
from windstudio.core.pipeline.stage import Run, Stage
from windstudio.core.pipeline.wind.cleaned import CLEANED
from windstudio.core.pipeline.wind.shear import SHEAR
from windstudio.core.stats.distributions.speeds import Speeds


def _compute(run: Run) -> Outlook:
    settings = run.settings
    if settings.turbine is None:
        raise IncompleteError("Pick a turbine in the Turbine panel.")
    curve, seed = settings.turbine.curve, settings.simulation.seed
    if source_of(run.project) == "list":
        warning = "Listed speeds count as independent. If they are from the same few days, this is too narrow."
        outlook = energy_outlook(run[SAMPLE], settings.prior, curve, seed=seed)
        return _explained(outlook, "The listed speeds are taken to be at hub height.", [warning])
    site, shear = measured(run[CLEANED].of(run.project.site)), run[SHEAR]
    if not site.height_m:
        raise InputError(f"The height of {site.channel} in {site.name} is not known. Give it in the Data panel.")
    hub_m, values = settings.hub_height_m or site.height_m, site.series.values
    to_hub = float(shear.to_height(site.series, site.directions, site.height_m, hub_m).mean() / values.mean())
    error = height_uncertainty(shear, site.height_m, hub_m)
    note = f"From all of {site.channel}, {site.series.period}. No reference is used."
    if hub_m != site.height_m:
        note += (
            f" The {'assumed ' * shear.assumed}shear carries it from {site.height_m:g} m to {hub_m:g} m "
            f"(×{to_hub:.3f})."
        )
    step = site.series.step_seconds
    coarse = [f"The power curve is applied to means over {step_text(step)}, which biases the energy."] * (step > HOUR)
    outlook = energy_outlook(Speeds.of(site.series), settings.prior, curve, to_hub, error, seed)
    return _explained(outlook, note, [*coarse, *height_warnings(shear, site.height_m, hub_m)])


OUTLOOK = Stage(
    "prior_outlook",
    Outlook,
    _compute,
    reads=lambda project: [
        source_of(project) == "list",
        *map(project.settings.value_at, ("prior", "turbine", "hub_height_m", "simulation.seed")),
    ],
    after=lambda project: (SAMPLE,) if source_of(project) == "list" else (CLEANED, SHEAR),
    stored=False,
)
