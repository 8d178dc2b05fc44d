"""The scenarios of a saved project, in the output of `windstudio assess`."""

from typing import Any

from windstudio.cli.output import Output, table
from windstudio.core.pipeline.stage import Run
from windstudio.core.project.study_settings import BASE, Scenario
from windstudio.core.stats.energy_draws import LEVELS
from windstudio.core.studies.percentiles import Percentiles
from windstudio.core.studies.scenarios import SCENARIOS, Compared
from windstudio.report.cells import texts
from windstudio.report.scenarios import HEADERS, changes_text, figures, remarks


def with_scenarios(output: Output, run: Run) -> Output:
    scenarios, years = run.settings.studies.scenarios, run.settings.horizon
    if not scenarios:
        return Output(output.data | {"scenarios": []}, output.text)
    comparison = run[SCENARIOS]
    found = [(scenario, row) for scenario in scenarios if (row := comparison.of(scenario))]
    rows = [[scenario.name, *figures(comparison, row, years)] for scenario, row in found]
    lines = [
        output.text,
        "",
        f"Scenarios: net MWh a year over {years} year{'s' * (years > 1)}",
        "",
        *table(texts([["Scenario", *HEADERS], [BASE, *figures(comparison, None, years)], *rows])),
        "",
        *(f"{scenario.name}: {changes_text(scenario.overrides)}" for scenario in scenarios),
        *remarks(comparison, scenarios),
    ]
    return Output(output.data | {"scenarios": [_data(*each) for each in found]}, "\n".join(lines))


def _levels(percentiles: Percentiles) -> dict[str, float]:
    return {f"p{level}": percentiles.exceeded(level) for level in LEVELS}


def _data(scenario: Scenario, row: Compared) -> dict[str, Any]:
    return {
        "name": scenario.name,
        "overrides": {path: getattr(value, "name", value) for path, value in scenario.overrides.items()},
        "error": row.variant.fault or None,
        "warnings": row.variant.warnings,
        "net_mwh": {str(years): _levels(net) for years, net in row.variant.net.items()},
        "capacity_factor": {str(years): factor for years, factor in row.variant.capacity_factors.items()},
        "difference_mwh": {
            str(years): _levels(each.mwh) | {"chance_higher": each.chance_higher}
            for years, each in row.differences.items()
        },
    }
