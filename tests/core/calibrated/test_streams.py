import numpy as np

from tests.support import small_project
from windstudio.core.models.energy.losses import BLOCKAGE_STREAM, OTHER_FARMS_STREAM, Loss, LossSettings
from windstudio.core.models.uncertainty.sources import Stream
from windstudio.core.pipeline.energy.assessment import ENERGY
from windstudio.core.pipeline.stage import Run


def net_draws(project, items):
    return Run(project.with_setting("losses.items", items))[ENERGY].net[10].mwh


def test_neither_the_names_nor_the_order_of_the_losses_move_a_draw():
    project = small_project()
    items = project.settings.losses.items
    renamed = [loss.changed(name=f"Verlust {number}") for number, loss in enumerate(reversed(items))]
    np.testing.assert_allclose(net_draws(project, renamed), net_draws(project, items), rtol=1e-12)


def test_new_and_copied_losses_get_streams_of_their_own():
    kept, new = Loss(group="Wakes", name="Kept", stream=1), Loss(group="Wakes", name="New")
    assert [loss.stream for loss in LossSettings(items=(new, kept, kept, new)).items] == [2, 1, 3, 4]


def test_no_two_sources_of_error_share_a_stream():
    numbers = [each.value for each in Stream.__members__.values()] + [OTHER_FARMS_STREAM, BLOCKAGE_STREAM]
    numbers += [loss.stream for loss in LossSettings().items if loss.stream != OTHER_FARMS_STREAM]
    assert len(set(numbers)) == len(numbers)
