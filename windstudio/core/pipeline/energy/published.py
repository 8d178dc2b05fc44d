from windstudio.core.models.energy.published_methods import PUBLISHED_DRAWS, WHY_NARROWER  # noqa: F401  # TRANSITION
