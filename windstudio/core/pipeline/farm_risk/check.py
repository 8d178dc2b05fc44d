"""The copulas against the turbines' own record: does each give low farm power as often as it was seen?"""

import numpy as np

from windstudio.core.base.errors import IncompleteError
from windstudio.core.base.model import Floats
from windstudio.core.models.farm_risk.check import FROM_SPEEDS, GAUSSIAN, INDEPENDENT, METERED, STUDENT, Check
from windstudio.core.models.farm_risk.estimation import FEWEST_RECORDS
from windstudio.core.models.farm_risk.measured import common_records, power_meters
from windstudio.core.models.farm_risk.power import STEPS, PowerShares, simulate_power
from windstudio.core.models.farm_risk.steps import Copula, Steps
from windstudio.core.models.farm_risk.wind import chosen_model, fit_wind
from windstudio.core.models.fitting.families import model_inputs
from windstudio.core.pipeline.farm_risk.estimation import FARM_ESTIMATE
from windstudio.core.pipeline.farm_risk.measured import chosen_sensors
from windstudio.core.pipeline.stage import Run, Stage
from windstudio.core.pipeline.wind.cleaned import CLEANED
from windstudio.core.project.project import Project
from windstudio.core.stats.distributions.speeds import Speeds

_OTHER_TYPE = 0.05  # of the rating


def _compute(run: Run) -> Check:
    found, sensors, turbine = run[FARM_ESTIMATE], chosen_sensors(run), run.settings.turbine
    if turbine is None:
        raise IncompleteError("Pick a turbine in the Turbine panel, to check the copulas against the record.")
    speeds, curve, rows = common_records(sensors), turbine.curve, {}
    per_kw = 1 / (len(sensors) * curve.rated_kw)
    if (meters := power_meters(sensors)) and (metered := common_records(meters)).shape[1] >= FEWEST_RECORDS:
        # The meters may be those of another type of turbine, whose own rating then counts.
        reached, expected = (float(np.quantile(kw, 0.999)) for kw in (metered, curve.power(speeds)))
        ratio = reached / expected if reached > 0 and expected > 0 else 1
        if abs(ratio - 1) < _OTHER_TYPE:
            rows[METERED] = PowerShares.of(metered.sum(axis=0) * per_kw)
        else:
            name = f"{METERED}, of turbines of about {float(f'{ratio * curve.rated_kw:.3g}'):,g} kW"
            rows[name] = PowerShares.of(metered.sum(axis=0) * per_kw / ratio)
    rows[FROM_SPEEDS] = PowerShares.of(curve.power(speeds).sum(axis=0) * per_kw)
    # The user's belief is about the site's sensor, not about these turbines.
    settings, winds = run.settings.model_copy(update={"prior": run.settings.prior.scaled(None)}), []
    for done, row in enumerate(speeds):
        run.monitor.progress(done / len(speeds) / 2, "Fitting each turbine's wind")
        winds.append(fit_wind(Speeds(values=row), settings.fitting()).distribution)

    def curves(probabilities: Floats) -> Floats:
        return curve.power(np.array([wind.quantile(probabilities) for wind in winds]))

    copulas = {GAUSSIAN: Copula(found.matrix), STUDENT: Copula(found.matrix, found.dof), INDEPENDENT: Copula(0.0)}
    for done, (name, copula) in enumerate(copulas.items()):
        monitor = run.monitor.part((3 + done) / 6, (4 + done) / 6)
        power = simulate_power(Steps(copula, curves), STEPS, per_kw, 0, settings.simulation.seed, monitor)
        rows[name] = PowerShares(counts=power.counts)
    return Check(rows=rows)


def _reads(project: Project) -> list[object]:
    settings = project.settings
    return [
        settings.turbine,
        settings.simulation.seed,
        *model_inputs(chosen_model(settings.fitting()), settings.fitting()),
    ]


FARM_CHECK = Stage("farm_check", Check, _compute, reads=_reads, after=lambda project: (CLEANED, FARM_ESTIMATE))
