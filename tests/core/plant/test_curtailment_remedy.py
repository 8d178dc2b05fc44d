from tests.farms import small_farm
from windstudio.core.pipeline.energy.assessment import ENERGY
from windstudio.core.pipeline.stage import Run
from windstudio.core.project.remedies import with_remedy


def test_setting_a_farms_curtailment_to_zero_leaves_its_other_losses_as_typed():
    farm = small_farm(hours=600).with_setting("wakes.blockage_percent", 2).with_setting("simulation.draws", 200)
    [notice] = (each for each in Run(farm)[ENERGY].notices if each.code == "curtailment_assumed")
    before, after = farm.settings.losses, with_remedy(farm, notice.remedies[1]).settings.losses
    assert [loss.name for loss in after.items] == [loss.name for loss in before.items]
    assert [loss.percent for loss in after.items] == [
        0 if loss in before.assumed else loss.percent for loss in before.items
    ]
