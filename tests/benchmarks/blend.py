"""The default MCP against the others: on held-out months, from short windows, and whether its P90 holds."""

from functools import partial

import numpy as np
import pandas as pd

from tests.benchmarks.measuring import data_folder
from tests.benchmarks.scada import TURBINES
from tests.faults.sites import CLIMATES, la_haute_borne, real_mast, synthetic_site
from tests.support import TURBINE
from windstudio.core.base.constants import YEAR_SECONDS
from windstudio.core.data.series.averaging import month_numbers
from windstudio.core.models.mcp.comparison import cross_validated, pairs_to_test, predicting, predicting_afresh
from windstudio.core.models.mcp.fitting import METHODS
from windstudio.core.models.mcp.scores import scored
from windstudio.core.models.mcp.settings import McpSettings
from windstudio.core.pipeline.stage import Run
from windstudio.core.pipeline.wind.campaign import CAMPAIGN
from windstudio.core.project.project import Project
from windstudio.core.project.settings import Settings
from windstudio.core.studies.score import Score
from windstudio.core.studies.trials import run_trials, windows
from windstudio.io.series import read_series

DAMPED = "damped-variance-ratio"
LENGTHS = (1, 3, 6, 12)


def real_campaigns(data):
    mast = real_mast(data)
    nodes = [read_series([path]).described(role="reference") for path in sorted(data.glob("mast/MERRA-2_*.csv"))]
    projects = {f"Mast, {node.name[8:10]}": Project((mast.site, node), mast.settings) for node in nodes}
    projects["Mast, all four"] = Project((mast.site, *nodes), mast.settings)
    projects |= {name: la_haute_borne(data, name) for name in TURBINES}
    return {name: Run(project)[CAMPAIGN] for name, project in projects.items()}


def synthetic_campaign(climate, seed, hilly):
    """A `hilly` site has a speed-up that varies with the direction by about 6%, and with the season by about 2%."""
    project = synthetic_site(climate, seed, step=3600, paired=False, heights=(80,))
    campaign = Run(project.with_setting("cleaning.automatic", False))[CAMPAIGN]
    if not hilly:
        return campaign
    rng, site = np.random.default_rng(seed), campaign.site
    waves = [(0.06 / order, order * np.radians(site.directions)) for order in (1, 2, 3, 5)]
    waves.append((0.03, 2 * np.pi * site.series.starts / YEAR_SECONDS))
    speed_up = 1 + sum(size * rng.normal() * np.cos(angle + rng.uniform(0, 2 * np.pi)) for size, angle in waves)
    series = site.series.with_values(site.series.values * speed_up)
    return campaign.model_copy(update={"site": site.model_copy(update={"series": series})})


def held_out_error(campaign, method, sectors=1):
    """The energy error of the Methods tab."""
    settings = McpSettings(sectors=sectors)
    return cross_validated(pairs_to_test(campaign, settings), predicting(method, settings), TURBINE.curve).energy_error


def window_error(campaign, method, length, most=None):
    """The root mean square error in the energy of the whole concurrent period, from windows of so many months."""
    pairs, predict = pairs_to_test(campaign, McpSettings()), predicting_afresh(method, McpSettings())
    months, errors = month_numbers(pairs.starts), []
    for window in windows(campaign, "correction", [length], most):
        speeds = predict(pairs.within((months >= window.first) & (months < window.end)), pairs)
        errors.append(scored(pairs.starts, pairs.site, speeds, TURBINE.curve, pairs.weights).energy_bias)
    return np.sqrt(np.mean(np.square(errors))) if errors else np.nan


def errors_row(campaign, most=None):
    error = partial(held_out_error, campaign)
    row = {"plain": error("variance-ratio"), "damped": error(DAMPED), "blend": error("blend")}
    if most is None:
        others = [(name, 1) for name in METHODS if name != "blend"]
        others += [(name, 12) for name, method in METHODS.items() if method.by_sector]
        row["best_other"] = min(error(*each) for each in others)
    for length in LENGTHS:
        row |= {f"{name[:6]}_{length}": window_error(campaign, name, length, most) for name in (DAMPED, "blend")}
    return {name: 100 * value for name, value in row.items()}


def coverage_row(campaigns, method, length, most):
    """Of the trials of the mean speed in the hidden months. `margin` is how far P90 lies below P50."""
    settings = Settings(turbine=TURBINE).changed_at("mcp.method", method)
    trials = [trial for each in campaigns for trial in run_trials(each, settings, "correction", [length], most)]
    score = Score(trials, "correction")
    margin = np.mean([1 - each.predicted.exceeded(90) / each.predicted.exceeded(50) for each in score.trials])
    shares = {"p90_met": score.met(90), "inside": score.held(80), "margin": margin}
    return {"trials": len(score.trials)} | {name: 100 * share for name, share in shares.items()}


def _text(rows):
    return "\n" + pd.DataFrame.from_dict(rows, orient="index").round(2).to_string()


def run():
    real = real_campaigns(data_folder())
    synthetic = {
        kind: [synthetic_campaign(climate, 100 + seed, hilly) for seed, climate in enumerate(CLIMATES)]
        for kind, hilly in (("Synthetic, flat", False), ("Synthetic, hilly", True))
    }
    rows = {name: errors_row(campaign) for name, campaign in real.items()}
    for kind, campaigns in synthetic.items():
        rows[kind] = pd.DataFrame([errors_row(each, most=5) for each in campaigns]).mean().to_dict()
    yield _text(rows)
    groups = {
        "Mast": ([each for name, each in real.items() if name not in TURBINES], 4),
        "La Haute Borne": ([real[name] for name in TURBINES], 5),
        "Synthetic": ([each for campaigns in synthetic.values() for each in campaigns], 2),
    }
    yield _text({
        (name, length, method): coverage_row(campaigns, method, length, most)
        for name, (campaigns, most) in groups.items()
        for length in LENGTHS
        if windows(campaigns[0], "correction", [length])
        for method in (DAMPED, "blend")
    })  # fmt: skip
