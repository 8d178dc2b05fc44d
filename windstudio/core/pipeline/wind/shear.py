"""The stage that finds the shear, from the heights of the site's mast or of a second one."""

from windstudio.core.base.errors import InputError
from windstudio.core.models.shear.fitting import fit_laws, hide_the_top
from windstudio.core.models.shear.laws import PUBLISHED, ROUGH, TITLES
from windstudio.core.models.shear.profile import (
    HeightPair,
    Shear,
    _basis,
    _doubts,
    _on_the_clock_of,
    _overruled,
    _survey,
    _unused_prior,
    unmeasured,
)
from windstudio.core.models.shear.sensors import choose_sensors, levels_of, lower_of_pair
from windstudio.core.models.shear.settings import ShearModel
from windstudio.core.pipeline.stage import Run, Stage
from windstudio.core.pipeline.wind.campaign import CAMPAIGN
from windstudio.core.pipeline.wind.cleaned import CLEANED
from windstudio.core.project.project import Project
from windstudio.core.stats.regression import LinePrior


def _wanted(project: Project) -> ShearModel:
    published: dict[str, ShearModel] = {"deterministic": "constant", "bayesian": "fitted", "frequentist": "fitted"}
    own: ShearModel = "profile" if project.settings.shear.prior == LinePrior() else "fitted"
    return project.settings.shear.method or published.get(project.settings.simulation.method, own)


def _compute(run: Run) -> Shear:
    settings, second_masts, campaign = run.settings.shear, run.project.used_as("shear"), run[CAMPAIGN]
    hub_m = run.settings.hub_height_m or campaign.site.height_m or 100
    # Filled gaps come from the other heights, so they say nothing new about the shear.
    mast = run[CLEANED].of(second_masts[0] if second_masts else run.project.site).measured
    if settings.exponent is not None:
        return unmeasured(settings, hub_m, _overruled(mast, settings))
    if not (sensors := choose_sensors(mast, settings)):
        if second_masts:
            raise InputError(f"{mast.name} is used for shear, but has no speeds at two known heights.")
        return unmeasured(settings, hub_m)
    levels = _on_the_clock_of(run.project.site, mast, levels_of(mast, sensors, settings.displacement_m))
    step = max(campaign.site.series.step_seconds, levels.step_seconds)
    lower = 0 if settings.lower_channel else lower_of_pair(levels.heights)
    laws, speeds, exponents = fit_laws(levels, step, settings, lower)
    wanted, hidden = _wanted(run.project), hide_the_top(levels, step, settings)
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
        hidden=hidden,
        survey=_survey(levels, settings.displacement_m, campaign.site),
        second_mast=bool(second_masts),
    )
    title = TITLES[method] if method == "justus" else TITLES[method].lower()
    notes = [f"Shear of {mast.name}, {title}: {_basis(shear, sensors, levels, settings)}"]
    if hidden and method in hidden.errors:
        notes.append(
            f"From {hidden.from_m:g} m and below, that model misses the mean at {hidden.to_m:g} m "
            f"by {hidden.errors[method]:+.1%}."
        )
    if settings.roughness_m and method not in ROUGH:
        notes.append("The given roughness is not in use: choose the log law or the roughness rule for that.")
    doubts = _doubts(shear, wanted, campaign.long_record.directions is not None) + _unused_prior(settings, method)
    return shear.model_copy(update={"notes": tuple(notes), "warnings": tuple(doubts)})


SHEAR = Stage(
    "shear",
    Shear,
    _compute,
    # Only the roughness rule's exponent depends on the hub.
    reads=lambda project: (
        project.settings.shear,
        _wanted(project),
        project.settings.shear.roughness_m and project.settings.hub_height_m,
    ),
    after=lambda project: (CLEANED, CAMPAIGN),
)
