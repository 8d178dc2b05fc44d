"""Why Automatic takes the method that it does, and not the one that the comparison recommends."""

from windstudio.core.models.mcp.comparison import McpComparison
from windstudio.core.models.mcp.fitting import METHODS
from windstudio.core.pipeline.wind.long_term import methods_in_use
from windstudio.core.project.project import Project

_CALIBRATED_REASONS = {
    "damped-variance-ratio": "the calibrated P90 was validated with it",
    "variance-ratio": "the damped one, which is the default, has no sectors",
    "bayesian-linear": "it takes the prior on the Priors tab",
}


def why_automatic(project: Project) -> str:
    """Empty where the user has chosen a method."""
    if project.settings.mcp.method:
        return ""
    method, reason = methods_in_use(project)[0], "the published energy method uses it"
    if project.settings.simulation.method == "calibrated":
        reason = _CALIBRATED_REASONS[method]
    return f"Automatic takes {METHODS[method].title}: {reason}."


def against_automatic(project: Project, comparison: McpComparison) -> tuple[str, ...]:
    """What following the recommendation would change, where Automatic does not follow it."""
    method, best = methods_in_use(project)[0], comparison.recommended
    if project.settings.mcp.method or best is None or best == method:
        return ()
    energies = {row.method: row.energy_mwh for row in comparison.rows if row.scores}
    said = "Automatic does not follow this ranking, which rests on one campaign's months"
    if energies.get(method):
        said += f": switching moves the energy by {energies[best] / energies[method] - 1:+z.1%}"
    return (f"{said}.",)
