"""Which results a report may count on."""

from windstudio.core.base.errors import InputError
from windstudio.core.pipeline.farm_risk.energy import FARM_ENERGY
from windstudio.core.pipeline.farm_risk.measured import chosen_columns
from windstudio.core.pipeline.stage import R, Run, Stage


def if_run(run: Run, stage: Stage[R]) -> R | None:
    """The result of a study that the user has run on the present inputs."""
    outcome = run.outcomes.get(stage.name)
    return run[stage] if outcome and outcome.fingerprint == stage.fingerprint(run.project) else None


def farm_series(run: Run) -> set[str]:
    """The names of the series from which the reported farm has its correlations."""
    estimated = run.settings.farm.dependence.source == "data" and if_run(run, FARM_ENERGY)
    return {column.series for column in chosen_columns(run.project)} if estimated else set()


def attempted(run: Run, stage: Stage[R]) -> tuple[R | None, str]:
    """The result, or else why these data give none."""
    try:
        return run[stage], ""
    except InputError as fault:
        return None, " ".join(str(fault).split())
