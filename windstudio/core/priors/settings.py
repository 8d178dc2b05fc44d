"""The engineer's belief about the site's wind."""

from windstudio.core.model import Model


class PriorSettings(Model):
    pass
