"""`windstudio assess`: annual energy and its uncertainty."""

from argparse import Namespace
from typing import Any

from windstudio.cli.deliverables import check_deliverables, with_deliverables
from windstudio.cli.exports import with_exports
from windstudio.cli.inputs import gather
from windstudio.cli.output import Output, table, warning_lines
from windstudio.cli.scenarios import with_scenarios
from windstudio.core.base.monitor import Monitor
from windstudio.core.models.energy.figures import p90_error
from windstudio.core.models.energy.result import Energy
from windstudio.core.models.mcp.long_term import Correlation
from windstudio.core.pipeline.energy.assessment import ENERGY
from windstudio.core.pipeline.stage import Run
from windstudio.core.pipeline.wind.campaign import CAMPAIGN
from windstudio.core.pipeline.wind.long_term import LONG_TERM
from windstudio.core.stats.energy_draws import LEVELS, EnergyDraws
from windstudio.io.projects.project_file import save_project

_SHOWN_LEVELS = (50, 75, 90, 99)


def assess(options: Namespace, monitor: Monitor) -> Output:
    check_deliverables(options)
    project, outcomes, _ = gather(options, monitor)
    run = Run(project, monitor, outcomes)
    energy = run[ENERGY]
    data = {
        "method": energy.method,
        "draws": energy.draws,
        "seed": energy.seed,
        "warnings": energy.warnings,
        "notes": energy.notes,
        "mcp": _mcp(None) if project.climate else _mcp(run[LONG_TERM].correlation, run[CAMPAIGN].shift_hours),
        "shear": {"exponent": energy.exponent},
        "hub_mean_speed": energy.hub_mean_speed,
        "gross_mwh": energy.gross[energy.lifetime].mean,
        "net_mwh": {str(years): _statistics(draws) for years, draws in energy.net.items()},
        "p90_error_mwh": {str(years): p90_error(energy, years) for years in energy.net},
        "gross_by_horizon_mwh": {str(years): _statistics(draws) for years, draws in energy.gross.items()},
        "lifetime": energy.lifetime,
        "density": energy.density,
        "losses_percent": {name: 100 * (1 - left) for name, left in energy.shares_left.items()},
        "budget": [line.model_dump() for line in energy.budget],
        "p90_gains_mwh": energy.gains,
        "deterministic_mwh": {model: chain.gross_mwh for model, chain in energy.deterministic.items()},
    }
    output = with_scenarios(Output(data, _summary(energy)), run)
    if options.save:
        save_project(options.save, project, run.outcomes, monitor)
    return with_deliverables(with_exports(output, options, run), options, run)


def _mcp(correlation: Correlation | None, shift_hours: float = 0) -> dict[str, Any]:
    if correlation is None:
        return {"method": "none", "slope": 1.0, "offset": 0.0, "r2": None, "pairs": 0, "shift_hours": 0}
    line = correlation.line.model_dump(include={"method", "slope", "offset"})
    return line | {"r2": correlation.r2, "pairs": correlation.pairs, "shift_hours": shift_hours}


def _statistics(draws: EnergyDraws) -> dict[str, float]:
    return {"mean": draws.mean, "std": draws.std} | {f"p{level}": draws.exceeded(level) for level in LEVELS}


def _budget(energy: Energy) -> list[str]:
    ranked = sorted(energy.budget, key=lambda line: -line.deviations[energy.lifetime])
    rows = [[line.name, *(f"{share:.1%}" for share in line.deviations.values())] for line in ranked]
    return ["", *table([["Deviation of energy, over years", *map(str, energy.net)], *rows]), ""] if rows else []


def _summary(energy: Energy) -> str:
    rows = [
        [f"{years} year{'s' * (years > 1)}", *(f"{draws.exceeded(level):,.0f}" for level in _SHOWN_LEVELS)]
        for years, draws in energy.net.items()
    ]
    drawn = "" if energy.method == "deterministic" else f", {energy.draws:,} draws, seed {energy.seed}"
    errors = ", ".join(f"±{p90_error(energy, years):,.0f}" for years in energy.net)
    lines = [
        f"Net energy of one turbine, MWh a year ({energy.method}{drawn})",
        "",
        *table([["Mean over", *(f"P{level}" for level in _SHOWN_LEVELS)], *rows]),
        "",
        *([f"Monte Carlo error of these P90s: {errors} MWh."] if drawn else []),
        f"Over {energy.lifetime} years: gross {energy.gross[energy.lifetime].mean:,.0f} MWh a year on average, "
        f"losses {1 - energy.share_left:.1%}.",
        *_budget(energy),
        f"Mean speed at the hub {energy.hub_mean_speed:.2f} m/s, "
        f"net capacity factor {energy.capacity_factor(energy.lifetime):.1%}.",
        *energy.notes,
        *warning_lines(energy.warnings),
    ]
    return "\n".join(lines)
