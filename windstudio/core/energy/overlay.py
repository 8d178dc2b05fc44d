"""The stage that gives the published methods' results, to lay over the calibrated one."""

from windstudio.core.assessment import ENERGY
from windstudio.core.campaign import CAMPAIGN
from windstudio.core.energy.distribution import EnergyDraws
from windstudio.core.energy.figures import net_chains
from windstudio.core.energy.published_run import PUBLISHED_DRAWS
from windstudio.core.model import Result
from windstudio.core.project import Project
from windstudio.core.settings import Method
from windstudio.core.shear.profile import SHEAR
from windstudio.core.shear.settings import ShearModel
from windstudio.core.stage import Run, Stage

_SIMULATED: tuple[Method, ...] = ("bayesian", "frequentist")


class Overlay(Result):
    """Net energy: each simulation's draws by horizon, and the deterministic figure of each exponent model."""

    simulated: dict[Method, dict[int, EnergyDraws]]
    deterministic: dict[ShearModel, float]


def can_overlay(project: Project) -> bool:
    return project.settings.simulation.method == "calibrated" and not project.climate


def _under(method: Method, project: Project) -> Project:
    """A simulated year costs far more than a calibrated draw, so their number is capped."""
    draws = min(project.settings.simulation.draws or PUBLISHED_DRAWS, PUBLISHED_DRAWS)
    return project.with_setting("simulation", project.settings.simulation.changed(method=method, draws=draws))


def _compute(run: Run) -> Overlay:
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
    _compute,
    reads=lambda project: ENERGY.fingerprint(_under("bayesian", project)),
    after=lambda project: (CAMPAIGN, SHEAR),
)
