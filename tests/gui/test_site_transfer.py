"""A layout's site transfer in the Losses and Layout panels, and the next mast beside the budget."""

from tests.farms import grid, small_farm
from tests.gui.bench import bench
from tests.gui.driving import settle, type_into
from windstudio.core.data.layout import Layout
from windstudio.core.models.uncertainty.user_lines import Override
from windstudio.core.pipeline.energy.assessment import ENERGY
from windstudio.core.pipeline.energy.next_mast import NEXT_MAST
from windstudio.core.pipeline.energy.plant.uncertainty import SITE_UNCERTAINTY
from windstudio.gui.panels.layout.panel import LayoutPanel
from windstudio.gui.panels.losses.panel import LossesPanel
from windstudio.gui.panels.results.budget import BudgetView
from windstudio.io.projects.project_file import save_project


def test_a_layout_has_its_own_site_transfer_and_a_next_mast(qtbot):
    with bench(qtbot, losses=LossesPanel, budget=BudgetView) as host:
        document, analysis, losses, budget = host.workspace.document, host.workspace.analysis, host.losses, host.budget
        document.reset(small_farm(grid(2, 2, 1500), hours=500).with_setting("wakes.model", "none"), None)
        qtbot.waitUntil(budget.next_mast.isVisible, timeout=30_000)
        assert not losses.flat_transfer.isEnabled() and losses.across_site.placeholderText() == "auto: 9.0"
        assert f"{analysis.current(SITE_UNCERTAINTY).farm:.1%} of speed" in losses.transfer.text()
        rise = analysis.current(NEXT_MAST).best_rise_mwh[10]
        assert [budget.gains.item(2, column).text() for column in (0, 1)] == ["One more mast", f"{rise:+,.0f}"]

        type_into(losses.across_site, "0")
        settle(qtbot, host)
        assert "is 1.0% of speed" in losses.transfer.text()
        document.undo_stack.undo()
        assert document.project.settings.uncertainty.across_site_percent is None

        document.set("Clear", "layout", Layout())
        qtbot.waitUntil(lambda: budget.gains.rowCount() == 2, timeout=30_000)
        assert losses.flat_transfer.isEnabled() and losses.transfer.isHidden() and budget.next_mast.isHidden()


def test_the_layout_dock_gives_the_chains_figure_and_has_it_as_soon_as_a_project_opens(qtbot, tmp_path):
    with bench(qtbot, panel=LayoutPanel) as host:
        workspace, line = host.workspace, host.panel.site_wind.of_the_farm
        project = small_farm(grid(2, 2, 1500), hours=500).with_setting("wakes.model", "none")
        budget = project.settings.uncertainty.with_line(Override(name="Site transfer", percent=7, reason="A ridge"))
        workspace.document.reset(project.with_setting("uncertainty", budget), None)
        assert line.isVisible() and line.text() == "Whole farm: …"
        settle(qtbot, host)
        assert line.text() == "Whole farm: ±7.0% of speed"

        save_project(path := tmp_path / "farm.windstudio", workspace.project, workspace.analysis.outcomes)
        workspace.new()
        before_the_stage = set()

        def note():
            if workspace.analysis.current(ENERGY) and not workspace.analysis.current(SITE_UNCERTAINTY):
                before_the_stage.add(line.text())

        workspace.analysis.changed.connect(note)
        workspace.open(path)
        settle(qtbot, host)
        assert before_the_stage == {"Whole farm: ±7.0% of speed"}
