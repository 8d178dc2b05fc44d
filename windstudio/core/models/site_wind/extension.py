"""Extending a short mast or lidar from a longer mast nearby, so that it inherits that one's long-term wind.

The two are related over their concurrent period by the variance ratio in each of twelve sectors (Rogers, Rogers and
Manwell 2005). Neighbours share their weather and their seasons far more closely than either does with a reference, so
a few weeks tell their relation better than they tell the long-term correction. All limits are judgement.
"""

import math

import numpy as np

from windstudio.core.base.constants import DAY, HOUR, SECTORS
from windstudio.core.base.errors import InputError
from windstudio.core.base.model import Floats
from windstudio.core.base.notices import Notice, NoticeKind, Severity, severity_of
from windstudio.core.base.remedies import OF_MAST, Edit, Remedy
from windstudio.core.data.series.averaging import Series, align, concurrent
from windstudio.core.data.series.directions import direction_series, sector_of
from windstudio.core.data.series.measured import Measured
from windstudio.core.models.cleaning.clean import Cleaned
from windstudio.core.models.cleaning.measuring import measured
from windstudio.core.models.mcp.correlation import correlation_of
from windstudio.core.models.mcp.fitting import Predictor, fit
from windstudio.core.models.mcp.long_term import LongTerm, pairs_to_fit
from windstudio.core.models.mcp.pairs import Pairs
from windstudio.core.models.mcp.season_balance import unmeasured_months
from windstudio.core.models.mcp.settings import McpMethod, McpSettings
from windstudio.core.models.mcp.veer import turned
from windstudio.core.models.references.campaign import Campaign
from windstudio.core.models.references.pairing import pair
from windstudio.core.models.references.settings import ReferenceSettings
from windstudio.core.models.references.soundness import soundness_notices
from windstudio.core.models.references.steadiness import steadiness
from windstudio.core.models.uncertainty.campaign_error import CampaignError, campaign_error

METHOD: McpMethod = "variance-ratio"
FEWEST_DAYS = 7  # that the two share; with less, a mast is not extended
_SHORT_DAYS = 25
_CLOSE_R2, _LOOSE_R2 = 0.8, 0.5
_UNSEEN_SECTORS = 0.25  # of the long-term time, in sectors that have no fit of their own
_USUAL_SCATTER = 0.07  # of one mast's daily means about its neighbour's, as a share of the mean speed
_ENERGY_PER_SPEED = 2.0
_SETTING = "site_wind.masts"

MAST_EXTENDED = NoticeKind(
    "mast_extended", "info", "long_term", "A mast takes its long-term wind through a longer one nearby.", _SETTING
)
OVERLAP_SHORT = NoticeKind(
    "extension_overlap_short",
    "warning",
    "long_term",
    f"A mast and the one that extends it share under {_SHORT_DAYS} days.",
    _SETTING,
)
CORRELATION_WEAK = NoticeKind(
    "extension_correlation_weak",
    "warning",
    "long_term",
    f"A mast and the one that extends it have an R² under {_CLOSE_R2}. Critical under {_LOOSE_R2}.",
    _SETTING,
)
SEASONS_MISSING = NoticeKind(
    "extension_seasons_missing",
    "warning",
    "long_term",
    "A mast and the one extending it share only some seasons.",
    "site",
)
SECTORS_MISSING = NoticeKind(
    "extension_sectors_missing",
    "warning",
    "long_term",
    "A mast and the one extending it hardly share important sectors.",
    "site",
)
NOT_LONGER = NoticeKind(
    "extension_from_shorter", "warning", "long_term", "A mast is extended from one that has less data.", _SETTING
)


def extension_settings(settings: McpSettings) -> McpSettings:
    """The user's method and prior are about the reference. Only the switches of the corrections hold here too."""
    switches = settings.model_dump(include={"balance_seasons", "resist_storms", "restore_hours"})
    return McpSettings(method=METHOD, sectors=SECTORS, **switches)


def extending(mast: str, longer: str | None) -> Remedy:
    label = f"Extend it from {longer}" if longer else "Correct it directly"
    return Remedy(label=label, edits=(Edit(series=mast, path=f"{OF_MAST}extended_from", value=longer),))


def extended_campaign(
    short: Cleaned, longer: Cleaned, of_longer: Campaign, long_term: LongTerm, settings: ReferenceSettings
) -> Campaign:
    """The short mast's campaign, on its own clock, with the longer mast in the reference's place.

    The concurrent reference is what the longer mast measured, and the long record is its `long_term` wind.
    """
    speed = measured(short)
    _require_overlap(speed, of_longer.site)
    paired = pair(short, speed, longer, settings)
    shift = paired.candidate.shift_hours * HOUR

    def beside_the_short(series: Series, directions: Floats | None) -> Measured:
        vane = None
        if directions is not None and (known := np.isfinite(directions)).any():
            vane = series.model_copy(update={"starts": series.starts[known] + shift, "values": directions[known]})
        return of_longer.site.over(align(speed.series, series.shifted(shift))[1], vane)

    during = beside_the_short(of_longer.site.series, of_longer.site.directions)
    record = beside_the_short(of_longer.long_record.series.with_values(long_term.speeds), long_term.directions)
    site = speed.over(align(speed.series, during.series)[0], direction_series(short.dataset, speed.height_m))
    starts, (first, last) = during.series.starts, site.series.starts[[0, -1]]
    _require_overlap(site, during)
    clock = [notice for notice in paired.notices if notice.setting == "references.shifts"]
    steady = steadiness(record.series)
    of_the_record = {"weight": 1.0, "years": record.series.months / 12, "steadiness": steady}
    return Campaign(
        site=site,
        reference=record,
        concurrent_reference=during.within((starts >= first) & (starts <= last)),
        shift_hours=paired.candidate.shift_hours,
        candidates=(paired.candidate.model_copy(update=of_the_record),),
        steadiness=steady,
        notices=(*speed.notices, *soundness_notices(site), *clock, *_not_longer(site, during)),
    )


def _require_overlap(short: Measured, longer: Measured) -> None:
    shared = concurrent(*align(short.series, longer.series))[0]
    if (days := len(shared) * shared.step_seconds / DAY) < FEWEST_DAYS:
        raise InputError(
            f"{short.name} cannot be extended from {longer.name}: they share {days:.1f} days of data, and at least "
            f"{FEWEST_DAYS} are needed. {short.name} runs from {short.series.period}, and {longer.name} from "
            f"{longer.series.period}.",
            _SETTING,
        )


def _not_longer(short: Measured, longer: Measured) -> list[Notice]:
    own, other = short.series.months, longer.series.months
    if other >= own:
        return []
    said = f"{short.name} has {own:.1f} months of data, but is extended from {longer.name}, which has {other:.1f}."
    return [NOT_LONGER(said, subject=short.name, remedies=[extending(short.name, None)], months=own, other=other)]


def extend(campaign: Campaign, settings: McpSettings) -> LongTerm:
    """The short mast's wind for each record of the longer one's long term. `settings` are the extension's own."""
    record, pairs = campaign.long_record, pairs_to_fit(campaign, settings)
    predictor = fit(METHOD, pairs, settings)
    speeds = predictor.predict(record.series, record.directions)
    correlation = correlation_of(METHOD, pairs, predictor, settings, record.series.values, speeds, remapped=False)
    own, days = campaign.site.name, len(pairs) * pairs.step_seconds / DAY
    fitted = sum(sector is not None for sector in predictor.sectors) if record.directions is not None else 0
    how = f"{fitted} of {SECTORS} sectors have a fit of their own" if fitted else "there is one fit for all directions"
    extended = MAST_EXTENDED(
        f"{own} is extended from {record.name}, over {days:,.0f} concurrent days with R² {correlation.r2:.3f}; {how}. "
        f"The long-term mean at its sensor is {speeds.mean():.2f} m/s.",
        subject=own,
        remedies=[extending(own, None)],
        extended_from=record.name,
        days=days,
        r2=correlation.r2,
        sectors=fitted,
        mean_speed=speeds.mean(),
    )
    doubts = [*_weak_relation(pairs, own, record.name, days), *_unseen_weather(pairs, predictor, own, record)]
    directions = turned(record.directions, correlation.veer)
    return LongTerm(correlation=correlation, speeds=speeds, directions=directions, notices=(extended, *doubts))


def _weak_relation(pairs: Pairs, own: str, longer: str, days: float) -> list[Notice]:
    notices, r = [], float(np.corrcoef(pairs.reference, pairs.site)[0, 1])
    if days < _SHORT_DAYS:
        said = f"{own} and {longer} share only {days:.0f} days of data, which hold few kinds of weather."
        notices.append(OVERLAP_SHORT(said, subject=own, days=days))
    if (r2 := max(r, 0) ** 2) < _CLOSE_R2:
        said = f"{own} and {longer} correlate weakly for neighbours (r = {r:.2f})."
        severity: Severity = "critical" if r2 < _LOOSE_R2 else "warning"
        notices.append(
            CORRELATION_WEAK(
                said,
                advice="Check both clocks. The reference may serve as well by itself.",
                subject=own,
                severity=severity,
                remedies=[extending(own, None)],
                r=r,
            )
        )
    return notices


def _unseen_weather(pairs: Pairs, predictor: Predictor, own: str, record: Measured) -> list[Notice]:
    notices = []
    if (missing := int(unmeasured_months(pairs).sum())) > 1:
        effect = 100 * _ENERGY_PER_SPEED * _error_of_relation(pairs, record).seasonal
        said = (
            f"{own} and {record.name} have under a week together in {missing} of the twelve months. Stability may "
            f"relate them differently then, so the energy may be off by about {effect:.1f}%."
        )
        severity = severity_of(effect) if effect > 1 else "info"
        notices.append(SEASONS_MISSING(said, subject=own, severity=severity, missing_months=missing, percent=effect))
    if any(predictor.sectors) and record.directions is not None:
        thin = [index for index, sector in enumerate(predictor.sectors) if sector is None]
        if (share := float(np.isin(sector_of(record.directions, SECTORS), thin).mean())) > _UNSEEN_SECTORS:
            said = (
                f"{share:.0%} of the long-term wind comes from sectors that {own} and {record.name} hardly saw "
                "together. Those take the overall relation."
            )
            notices.append(SECTORS_MISSING(said, subject=own, share_percent=100 * share))
    return notices


def _error_of_relation(pairs: Pairs, record: Measured) -> CampaignError:
    """As of a correction from aloft: two masts' speeds part with the stability, as a mast's and a model's do."""
    aloft = record.model_copy(update={"kind": "aloft"})
    return campaign_error(pairs, aloft, None, usual_scatter=_USUAL_SCATTER)


def extended_error(campaign: Campaign, settings: McpSettings, of_longer: CampaignError) -> CampaignError:
    """The errors of both steps, which are independent: each is √(own² + (k × the longer mast's)²).

    k is the short mast's relative change of speed for one of the longer mast's, so the two sensitivities multiply.
    The age is the mean of the two steps' ages, each weighted by its drift's variance.
    """
    own = _error_of_relation(pairs_to_fit(campaign, settings), campaign.long_record)
    k = own.sensitivity
    errors = ("sampling", "seasonal", "methods", "references", "drift")
    both = {name: math.hypot(getattr(own, name), k * getattr(of_longer, name)) for name in errors}
    drifted = own.drift**2 * own.age_years + (k * of_longer.drift) ** 2 * of_longer.age_years
    return CampaignError(
        days=own.days,
        shape=math.hypot(own.shape, of_longer.shape),
        age_years=drifted / both["drift"] ** 2,
        sensitivity=k * of_longer.sensitivity,
        **both,
    )
