"""How the references are used."""

from windstudio.core.model import Model


class ReferenceSettings(Model):
    find_clock_offset: bool = True
