"""The stage that tells, from the long record's years, what the coming years may bring.

The logarithm of a year's mean speed is a level plus independent noise. The level wanders, and follows a trend that
fades. Noise and wander are weighed on a grid by their marginal likelihood; all else is Gaussian, and so exact. Where
the record shows a trend or a step, its recent years therefore count more, and where it does not, all count alike.
"""

import math

from windstudio.core.models.uncertainty.years import (
    YearModel,
    year_model,
)
from windstudio.core.pipeline.stage import Run, Stage
from windstudio.core.pipeline.wind.campaign import CAMPAIGN


def _compute(run: Run) -> YearModel:
    campaign = run[CAMPAIGN]
    now = max(each.series.starts[-1] + each.series.step_seconds for each in (campaign.site, campaign.long_record))
    model = year_model(campaign.long_record, now, run.settings.uncertainty.trend)
    ahead = float(model.weights @ model.levels(10)[0].mean(axis=1))
    varies = "varies" if campaign.long_record.series.months >= 24 else "is too briefly known, and is taken to vary"
    note = (
        f"The mean speed of {campaign.long_record.name} {varies} by {model.spread:.1%} from year to year. Its next ten "
        f"years are expected to differ from its mean so far by {math.expm1(ahead):+.1%}, from its recent years and a "
        f"prior trend of {model.trend.mean:g} ± {model.trend.deviation:g}% a year."
    )
    return model.model_copy(update={"notes": (note,)})


YEARS = Stage(
    "years",
    YearModel,
    _compute,
    reads=lambda project: project.settings.uncertainty.trend,
    after=lambda project: (CAMPAIGN,),
)
