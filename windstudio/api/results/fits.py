"""The result of `fit`."""

from __future__ import annotations

from windstudio.api.results.base import Result, table
from windstudio.core.models.fitting.comparison import Comparison
from windstudio.io.lazy_pandas import pd
from windstudio.report.fitted import fit_data, fit_notices, fit_text
from windstudio.report.issued.text import Worded


class Fits(Result):
    """Distributions fitted to the same wind speeds."""

    def __init__(self, comparison: Comparison, between: tuple[float, float] | None, worded: Worded) -> None:
        super().__init__(fit_data(comparison, between), fit_text(comparison, between, worded), fit_notices(comparison))

    def __repr__(self) -> str:
        return self._described(f"{self.to_dict()['samples']:,} speeds", f"best {self.best}")

    @property
    def best(self) -> str:
        """The name of the recommended model."""
        return str(self.to_dict()["best"])

    @property
    def models(self) -> pd.DataFrame:
        """A row for each model, with the figures that `to_dict` has for it. `parameters` and `quantiles` hold dicts."""
        frame = table(self.to_dict()["models"], "model")
        return frame.astype({name: float for name in frame if frame[name].isna().all()})
