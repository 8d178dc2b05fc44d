"""The stage that tells, from the long record's years, what the coming years may bring."""

from windstudio.core.models.uncertainty.years import YearModel, year_model
from windstudio.core.pipeline.stage import Run, Stage
from windstudio.core.pipeline.wind.campaign import CAMPAIGN


def _compute(run: Run) -> YearModel:
    campaign = run[CAMPAIGN]
    records = (campaign.site.series, campaign.long_record.series)
    end_of_data = max(series.starts[-1] + series.step_seconds for series in records)
    site, settings = campaign.site if campaign.reference else None, run.settings.uncertainty
    return year_model(campaign.long_record, end_of_data, settings.trend, site, settings.no_trend)


YEARS = Stage(
    "years",
    YearModel,
    _compute,
    reads=lambda project: (project.settings.uncertainty.trend, project.settings.uncertainty.no_trend),
    after=lambda project: (CAMPAIGN,),
    revision=2,
)
