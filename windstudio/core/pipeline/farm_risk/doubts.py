"""What to say beside a farm's result."""

import math

from windstudio.core.base.notices import Findings
from windstudio.core.models.farm_risk.failures import unavailability
from windstudio.core.models.farm_risk.fleet import Fleet
from windstudio.core.models.farm_risk.years import Years
from windstudio.core.pipeline.farm_risk.outlook import risk_of
from windstudio.core.project.project import Project

_TOO_RELIABLE = 0.01
_NOISY_STEPS = 0.02
_FEW_REPEATS = 100


def doubts(project: Project, fleet: Fleet, years: Years) -> Findings:
    farm, losses, notes, warnings = years.farm, fleet.machine.losses, [], []
    if farm.turbines > 1 and not any(loss.group == "Wakes" and loss.percent > 0 for loss in losses.items):
        cure = "Wind only leaves out every loss." if fleet.machine.air is None else "Give one in the Losses panel."
        warnings.append(f"The farm has no wake loss, so its energy is too high. {cure}")
    if replaced := 1 - losses.efficiency(1) / fleet.losses.efficiency(1):
        notes.append(f"The simulated failures replace the turbine-availability loss of {replaced:.2%}.")
    if (down := unavailability(farm.failures)) < _TOO_RELIABLE:
        warnings.append(
            f"These failures leave an availability of {1 - down:.2%}, far above that of real fleets. "
            + (f"They replace the loss of {replaced:.2%}, so the energy is too high. " if replaced > down else "")
            + "Add classes from your own records."
        )
    if len(farm.speed_factors) not in (0, farm.turbines):
        fate = "the rest have 1" if len(farm.speed_factors) < farm.turbines else "the last are not used"
        warnings.append(f"There are {len(farm.speed_factors)} speed factors for {farm.turbines} turbines: {fate}.")
    noise = math.sqrt(years.farm_variance / years.steps_a_year) / max(float(years.means.sum()), 1e-9)
    if risk_of(project) == "paper":
        cure = "A wind climate has no years to draw from." if project.climate else "For lending, use the calibrated."
        warnings.append(f"In the paper's form every year has the same wind, so the risk shown is far too small. {cure}")
    elif noise > _NOISY_STEPS:
        warnings.append(
            f"Steps this long add {noise:.1%} to the spread of a year, whose weather the calibrated method already "
            "counts. Use shorter ones."
        )
    if farm.repeats < _FEW_REPEATS:
        warnings.append(f"With under {_FEW_REPEATS} repeats, P90 and the value at risk are rough.")
    return Findings(notes=tuple(notes), warnings=tuple(warnings))
