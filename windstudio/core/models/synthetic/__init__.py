"""A made-up site whose true wind is known: the example, and the ground for validation."""

from windstudio.core.models.synthetic.site import SyntheticSite, synthetic_site
from windstudio.core.models.synthetic.spec import SiteSpec

__all__ = ["SiteSpec", "SyntheticSite", "synthetic_site"]
