"""How the network is trained and used."""

from windstudio.core.model import Model


class NeuralSettings(Model):
    as_climate: bool = False
