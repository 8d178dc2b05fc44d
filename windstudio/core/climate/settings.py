"""How the site's conditions are estimated."""

from windstudio.core.model import Model


class ConditionSettings(Model):
    pass
