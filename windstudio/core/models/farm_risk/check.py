"""The copulas against the turbines' own record: does each give low farm power as often as it was seen?"""

from windstudio.core.base.model import Result
from windstudio.core.models.farm_risk.power import PowerShares

METERED, FROM_SPEEDS = "Observed: metered power", "Observed: speeds through the curve"
GAUSSIAN, STUDENT, INDEPENDENT = "Gaussian copula", "t copula", "Independent turbines"


class Check(Result):
    """Each turbine has its own fitted distribution and the curve as tabulated, with no failures or losses."""

    rows: dict[str, PowerShares]
