"""What is kept between runs changes no result, and spares the work that an edit does not touch."""

import random
import weakref
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

import numpy as np
import pytest

from tests.core.calibrated.test_method import daily_project
from tests.farms import grid
from tests.support import small_project
from windstudio.core.base.remembering import forget_all, remembered
from windstudio.core.data.histogram import Histogram
from windstudio.core.data.series.averaging import Series
from windstudio.core.data.series.balance import seasons_in_balance
from windstudio.core.models.energy.balanced_histogram import balanced_histogram
from windstudio.core.models.energy.losses import LossSettings
from windstudio.core.models.uncertainty.response import Response
from windstudio.core.models.uncertainty.sampling import Sampler
from windstudio.core.models.uncertainty.sources import Source, Stream
from windstudio.core.pipeline.energy.assessment import ENERGY
from windstudio.core.pipeline.energy.warm_up import WARM_UP
from windstudio.core.pipeline.stage import Run
from windstudio.core.pipeline.wind.cleaned import CLEANED
from windstudio.core.pipeline.wind.long_term import LONG_TERM
from windstudio.core.pipeline.wind.shear import SHEAR

MAST = daily_project(400).with_setting("simulation.draws", 200)
FARM = MAST.with_setting("layout", grid(2, 2, 500))
ALONE = replace(MAST, datasets=MAST.datasets[:1])


def with_row_changed(settings, index, **changes):
    items = list(settings.losses.items)
    items[index] = items[index].changed(**changes)
    return items


def with_power_scaled(settings, factor):
    curve = settings.turbine.curve
    return settings.turbine.with_curve(curve.changed(power_kw=[factor * power for power in curve.power_kw]))


def random_edits(settings, rng):
    """Few values to choose from, so that a run often comes back to what was kept."""
    pick, line = rng.choice, {"reason": "A test", "percent": rng.choice((1, 4))}
    yield (
        "losses.items",
        with_row_changed(settings, rng.randrange(6), **{pick(("percent", "uncertainty", "yearly")): 2}),
    )
    yield "losses.degradation", pick((0.2, 0.5))
    yield "turbine", with_power_scaled(settings, pick((0.9, 1.1)))
    yield "hub_height_m", pick((90, 120))
    yield "prior", {"kind": "speed", "mean_speed": pick((6.5, 7.5))}
    yield "mcp.prior", {"slope": {"mean": pick((0.9, 1.1)), "deviation": 0.01}}
    yield "density.value", pick((1.1, 1.25))
    yield "simulation.seed", pick((5, 6))
    yield "simulation.lifetime", pick((20, 25))
    yield "uncertainty.no_trend", not settings.uncertainty.no_trend
    yield "uncertainty.curve_percent", pick((1, 5))
    yield "uncertainty.overrides", [{"name": pick((Source.LOSSES, Source.INTERANNUAL)).value, **line}]
    yield "uncertainty.added", [{"name": "Own line", **line}]
    if settings.layout.turbines:
        yield "layout", grid(2, 2, pick((400, 700)))
        yield "wakes.uncertainty_percent", pick((10, 30))


@pytest.mark.parametrize("project", [MAST, FARM, ALONE], ids=["mast", "farm", "no reference"])
def test_after_random_edits_a_run_that_reuses_all_it_can_equals_a_fresh_one(project):
    rng, run, runs = random.Random(20), Run(project), []
    count = len(list(random_edits(project.settings, rng)))
    run[ENERGY]
    for index in rng.sample(range(count), count):
        path, value = list(random_edits(run.settings, rng))[index]
        run = Run(run.project.with_setting(path, value), known=run.outcomes)
        runs.append((path, run.project, run[ENERGY]))
    for path, edited, reused in runs:
        forget_all()
        assert Run(edited)[ENERGY].model_dump_json() == reused.model_dump_json(), path


def test_after_edits_of_the_wind_at_a_mast_of_several_heights_a_run_equals_a_fresh_one():
    project = small_project().with_setting("simulation.draws", 200)
    edits = [
        ("shear.prior", {"level": {"mean": 0.3, "deviation": 0.001}}),
        ("hub_height_m", 140),
        ("shear.displacement_m", 5),
        ("mcp.prior", {"slope": {"mean": 1.2, "deviation": 0.001}}),
        ("mcp.balance_seasons", False),
        ("shear.prior", {"level": {"mean": 0.1, "deviation": 0.001}}),
    ]
    stages, runs = (SHEAR, LONG_TERM, ENERGY), [Run(project)]
    runs[0][ENERGY]
    for path, value in edits:
        runs.append(Run(runs[-1].project.with_setting(path, value), known=runs[-1].outcomes))
        runs[-1][ENERGY]
    assert runs[-1][SHEAR].hidden.errors["fitted"] < runs[-2][SHEAR].hidden.errors["fitted"]
    for (path, _), reused in zip(edits, runs[1:], strict=True):
        forget_all()
        fresh = Run(reused.project, known={CLEANED.name: reused.outcomes[CLEANED.name]})
        assert [fresh[each].model_dump_json() for each in stages] == [
            reused[each].model_dump_json() for each in stages
        ], path


@pytest.fixture
def work(monkeypatch):
    """The random streams that are opened, and a "table" for each curve that is tabulated."""
    done, stream, tabulate = [], Sampler.stream, Response.__init__
    monkeypatch.setattr(Sampler, "stream", lambda self, number: done.append(number) or stream(self, number))
    monkeypatch.setattr(Response, "__init__", lambda *given: done.append("table") or tabulate(*given))
    return done


@pytest.mark.parametrize("project", [MAST, FARM, ALONE], ids=["mast", "farm", "no reference"])
def test_the_first_edit_of_a_loss_after_a_warm_up_redraws_only_its_row(project, work):
    saved = Run(project)
    saved[ENERGY]
    forget_all()
    opened = Run(project, known={ENERGY.name: saved.outcomes[ENERGY.name]})
    opened[WARM_UP]
    work.clear()
    edited = project.with_setting("losses.items", with_row_changed(project.settings, 4, percent=3))
    Run(edited, known=opened.outcomes)[ENERGY]
    assert work == [project.settings.losses.items[4].stream]


def test_an_edit_of_the_curve_draws_nothing_anew(work):
    forget_all()
    first = Run(MAST)
    first[ENERGY]
    assert Stream.YEAR_MODEL in work
    work.clear()
    Run(MAST.with_setting("turbine", with_power_scaled(MAST.settings, 0.9)), known=first.outcomes)[ENERGY]
    assert work == ["table"]


def test_settings_match_by_value_and_arrays_only_themselves():
    calls, speeds = [], np.ones(3)
    count = remembered(2)(lambda *given: calls.append(given[0].degradation))
    for losses, array in ((0.1, speeds), (0.1, speeds), (0.2, speeds), (0.1, speeds.copy()), (0.1, speeds)):
        count(LossSettings(degradation=losses), {"speeds": array})
    assert calls == [0.1, 0.2, 0.1, 0.1]  # the last had been pushed out


def test_an_argument_is_not_kept_alive_nor_mistaken_for_a_later_one_by_any_thread():
    total, array = remembered(4)(lambda values: float(values.sum())), np.ones(3)
    alive = weakref.ref(array)
    total(array)
    del array
    assert alive() is None
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(lambda n: total(np.full(3, n)), range(500))) == list(range(0, 1500, 3))


def test_the_quick_histogram_is_that_of_the_seasons_in_balance():
    starts = np.arange(500) * 86400.0
    speeds = np.round((8 + 3 * np.cos(starts / 5e6)) * np.random.default_rng(0).weibull(2, 500), 1)
    series = Series(starts=starts, values=speeds, step_seconds=86400)
    quick, plain = balanced_histogram(series), Histogram.of_speeds(seasons_in_balance(series)[0])
    assert np.array_equal(quick.density, plain.density)
    assert quick.mean == plain.mean != speeds.mean()
