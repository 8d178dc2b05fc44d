"""The stage that carries the belief, which is about the site's speed channel, over to the speeds being fitted."""

from windstudio.core.base.model import Result


class Scope(Result):
    """The sample's speeds over those that the belief is about; None where the belief says nothing of them."""

    factor: float | None
    note: str
