"""The stage that gives the published methods' results, to lay over the calibrated one."""

from windstudio.core.base.model import Result
from windstudio.core.models.energy.figures import net_chains
from windstudio.core.models.energy.published_methods import PUBLISHED_DRAWS
from windstudio.core.models.energy.settings import Method
from windstudio.core.models.shear.settings import ShearModel
from windstudio.core.pipeline.energy.assessment import ENERGY
from windstudio.core.pipeline.energy.plant.assessed import layout_stages
from windstudio.core.pipeline.stage import Run, Stage
from windstudio.core.pipeline.wind.campaign import CAMPAIGN
from windstudio.core.pipeline.wind.shear import SHEAR
from windstudio.core.project.project import Project
from windstudio.core.stats.energy_draws import EnergyDraws

_SIMULATED: tuple[Method, ...] = ("bayesian", "frequentist")


class Overlay(Result):
    """Net energy: each simulation's draws by horizon, and the deterministic figure of each exponent model."""

    simulated: dict[Method, dict[int, EnergyDraws]]
    deterministic: dict[ShearModel, float]


def _under(method: Method, project: Project) -> Project:
    """A simulated year costs far more than a calibrated draw, so their number is capped."""
    draws = min(project.settings.simulation.draws or PUBLISHED_DRAWS, PUBLISHED_DRAWS)
    return project.with_setting("simulation", project.settings.simulation.changed(method=method, draws=draws))


def _run_published_methods(run: Run) -> Overlay:
    known, results = run.outcomes, {}
    for index, method in enumerate(_SIMULATED):
        share = run.monitor.part(index / len(_SIMULATED), (index + 1) / len(_SIMULATED))
        other = Run(_under(method, run.project), share, known)
        results[method], known = other[ENERGY], other.outcomes
    return Overlay(
        simulated={method: energy.net for method, energy in results.items()},
        deterministic=net_chains(results["bayesian"]),
    )


OVERLAY = Stage(
    "published_methods",
    Overlay,
    _run_published_methods,
    reads=lambda project: ENERGY.fingerprint(_under("bayesian", project)),
    after=lambda project: (CAMPAIGN, SHEAR, *layout_stages(project)),
)
