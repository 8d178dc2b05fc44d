"""Every model on the mast, scored and with its held-out refits, against a plain search for a mixture's order."""

from sklearn.mixture import GaussianMixture

from tests.benchmarks.measuring import Figure, best_times, data_folder
from windstudio.core.data.series.selection import cleaned_series
from windstudio.core.models.fitting.comparison import compare
from windstudio.core.models.fitting.families import MODELS, FitSettings, fit_model
from windstudio.core.stats.distributions.speeds import Speeds
from windstudio.io.series import read_series


def run():
    speeds = Speeds.of(cleaned_series(read_series([data_folder() / "mast/demo_data.csv"]), "Spd80mN"))
    column = speeds.values[:, None]
    fits, table, plain = best_times(
        lambda: [fit_model(name, speeds, FitSettings()) for name in MODELS],
        lambda: compare(speeds, FitSettings()),
        lambda: [GaussianMixture(order, random_state=0).fit(column).bic(column) for order in range(1, 9)],
        repeats=3,
    )
    yield Figure(f"All models, {len(column):,} records", fits, "scikit-learn, orders 1-8", plain)
    yield Figure("With scores and held-out refits", table, "scikit-learn, orders 1-8", plain)
