"""`windstudio farm`: the operational risk of a farm."""

from argparse import Namespace
from pathlib import Path
from typing import Any

import numpy as np

from windstudio.cli.deliverables import check_deliverables, with_deliverables
from windstudio.cli.inputs import gather, read_files, with_options
from windstudio.cli.output import Output, table, warning_lines
from windstudio.core.base.errors import InputError
from windstudio.core.base.monitor import Monitor
from windstudio.core.models.farm_risk.matrices import as_matrix, nearest_correlation
from windstudio.core.models.farm_risk.power import LEVELS, PowerShares
from windstudio.core.models.farm_risk.revenue import Difference, Spread, missed_payments, revenue
from windstudio.core.models.farm_risk.settings import FailureClass, Matrix
from windstudio.core.models.farm_risk.typed import parse_matrix
from windstudio.core.pipeline.energy.assessment import ENERGY
from windstudio.core.pipeline.farm_risk.check import FARM_CHECK
from windstudio.core.pipeline.farm_risk.dependence import FARM_DEPENDENCE
from windstudio.core.pipeline.farm_risk.energy import FARM_ENERGY
from windstudio.core.pipeline.farm_risk.estimation import FARM_ESTIMATE
from windstudio.core.pipeline.farm_risk.measured import chosen_columns, with_turbine_data
from windstudio.core.pipeline.farm_risk.power import FARM_POWER
from windstudio.core.pipeline.stage import Run
from windstudio.core.project.project import Project
from windstudio.io.files.opening import open_file
from windstudio.io.projects.project_file import save_project
from windstudio.report import farm_tables as tables

_OF_THE_FARM = ("speed_factors", "step_minutes", "years", "repeats", "every_step", "risk", "turbines")
_SETTINGS = {
    **{name: f"farm.{name}" for name in _OF_THE_FARM},
    **{name: f"farm.dependence.{name}" for name in ("correlation", "copula", "dof")},
    **{name: f"farm.money.{name}" for name in ("price", "currency", "debt", "confidence")},
}


def farm(options: Namespace, monitor: Monitor) -> Output:
    check_deliverables(options)
    project, outcomes, _ = gather(options, monitor)
    project, warnings = _with_farm(project, options, monitor)
    run = Run(project, monitor, outcomes)
    run[FARM_DEPENDENCE]  # its faults are quick to find
    assessed = run[ENERGY]
    warnings += [*run[FARM_ENERGY].warnings, *assessed.warnings]
    output = Output(_data(run) | {"warnings": warnings}, "\n".join([*_summary(run), *warning_lines(warnings)]))
    if options.save:
        save_project(options.save, project, run.outcomes, monitor)
    return with_deliverables(output, options, run)


def _with_farm(project: Project, options: Namespace, monitor: Monitor) -> tuple[Project, list[str]]:
    """The project with the farm's options laid over it, and what to say of them."""
    project, warnings = with_options(_with_turbines(project, options, monitor), options, _SETTINGS), []
    dependence = project.settings.farm.dependence
    if options.nearest_matrix and dependence.matrix:
        typed = np.array(dependence.matrix)
        nearest = nearest_correlation(typed, monitor)
        project = project.with_setting("farm.dependence.matrix", as_matrix(nearest))
        if change := np.abs(nearest - typed).max():
            warnings.append(f"The nearest positive-definite matrix stands in. It differs by up to {change:.2g}.")
    if options.dof is not None and dependence.copula != "t":
        warnings.append("--dof has no effect on the Gaussian copula. Give --copula t.")
    if options.failure_rate or options.repair_days:
        project = project.with_setting("farm.failures", _classes(project, options.failure_rate, options.repair_days))
    return project, warnings


def _with_turbines(project: Project, options: Namespace, monitor: Monitor) -> Project:
    """The source of their dependence, and their number where factors, a matrix or data imply one."""
    counted = len(options.speed_factors or ())
    if options.correlation is not None:
        project = project.with_setting("farm.dependence.source", "coefficient")
    if options.matrix:
        project = project.with_setting("farm.dependence.matrix", _read_matrix(options.matrix))
        project = project.with_setting("farm.dependence.source", "matrix")
        counted = len(project.settings.farm.dependence.matrix)
    if options.farm_data:
        whole = Namespace(**vars(options) | {"group": None})  # --group picks the site's turbine
        project = with_turbine_data(project, [read_files([path], whole, monitor) for path in options.farm_data])
        counted = len(chosen_columns(project))
    if counted:
        project = project.with_setting("farm.turbines", counted)
    return project


def _read_matrix(path: Path) -> Matrix:
    text = open_file(path).text.decode()
    try:
        return parse_matrix(text)
    except InputError as error:
        raise InputError(f"{path.name}: {error}") from None


def _classes(project: Project, rates: list[float] | None, days: list[float] | None) -> list[FailureClass]:
    """An option that is not given keeps the project's values."""
    own = project.settings.farm.failures or (FailureClass(),)
    rates, days = rates or [each.rate for each in own], days or [each.repair_days for each in own]
    if len(rates) != len(days):
        raise InputError(
            f"Each failure class needs a --failure-rate and --repair-days, but there are {len(rates)} and {len(days)}."
        )
    names = [each.name for each in own] if len(own) == len(rates) else [f"Class {n + 1}" for n in range(len(rates))]
    return [FailureClass.of(name=n, rate=r, repair_days=d) for n, r, d in zip(names, rates, days, strict=True)]


def _below(power: PowerShares) -> dict[str, float]:
    return {str(level): power.below(level) for level in LEVELS}


def _data(run: Run) -> dict[str, Any]:
    energy, money, dependence = run[FARM_ENERGY], run.settings.farm.money, run[FARM_DEPENDENCE]
    annual, difference = Spread.of(energy.annual.mwh, money.confidence), Difference.of(energy)
    years, missed = [Spread.of(draws, money.confidence) for draws in energy.mwh], missed_payments(energy, money)
    data = {
        "energy_mwh": annual._asdict(),
        "availability": energy.availability,
        "below": _below(run[FARM_POWER]),
        "weibull_only_mwh": energy.weibull_mwh,
        "revenue_difference": revenue(difference.total, money),
        "revenue_difference_over_horizon": revenue(difference.total, money) * energy.years,
        "difference_mwh": difference._asdict(),
        "revenue": annual.priced(money)._asdict(),
        "by_year": [{"energy_mwh": year._asdict(), "revenue": year.priced(money)._asdict()} for year in years],
        "missed_payment": missed and {"by_year": missed[0], "any_year": missed[1]},
        "failures": [each.model_dump() for each in energy.classes],
        "currency": money.currency,
        "turbines": energy.turbines,
        "years": energy.years,
        "repeats": energy.repeats,
        "risk": energy.risk,
        "correlation": dependence.correlation,
        "dof": dependence.dof,
        "notes": energy.notes,
    }
    if run.settings.farm.dependence.source == "data":
        check = {name: _below(power) for name, power in run[FARM_CHECK].rows.items()}
        data["estimate"] = run[FARM_ESTIMATE].model_dump(exclude={"notes", "warnings"}) | {"below": check}
    return data


def _lines(figures: tables.Figures) -> list[str]:
    return [*table([[header.replace("\n", " ") for header in figures.headers], *figures.texts()]), ""]


def _summary(run: Run) -> list[str]:
    energy, money = run[FARM_ENERGY], run.settings.farm.money
    estimated, debt = run.settings.farm.dependence.source == "data", tables.debt_text(energy, money)
    return [
        f"{tables.run_text(energy)}; {run[FARM_DEPENDENCE].title}; annual risk: {tables.RISKS[energy.risk].lower()}",
        "",
        *_lines(tables.over_horizon(energy, money)),
        *_lines(tables.by_year(energy, money)),
        *([debt, ""] if debt else []),
        *_lines(tables.low_power({"This farm": run[FARM_POWER]})),
        *(_lines(tables.low_power(run[FARM_CHECK].rows)) if estimated else []),
        *_lines(tables.downtime(energy, money)),
        *_lines(tables.against_weibull(energy, money)),
        *energy.notes,
    ]
