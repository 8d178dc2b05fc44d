from dataclasses import replace

from tests.support import channel, dataset, small_project
from windstudio.core.base.advice import for_the_window
from windstudio.core.pipeline.energy.assessment import ENERGY
from windstudio.core.pipeline.stage import Run
from windstudio.report.sections.record import all_warnings


def test_the_window_names_no_option_and_the_report_no_panel():
    project = small_project()
    one_height = dataset({channel("ws", height=80): project.site.values("Spd80m")})
    run = Run(replace(project, datasets=(one_height,)))
    said = " ".join(run[ENERGY].warnings)
    assert "MCP and shear panel." in for_the_window(said) and "--" not in for_the_window(said)
    printed = " ".join(all_warnings(run))
    assert "(open land)." in printed and "density is not known." in printed and "panel" not in printed
