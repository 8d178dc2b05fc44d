"""How often the energy from a few days of wind meets its P90, P50 and P10, and the P90 of the fit alone."""

import numpy as np

from tests.benchmarks.measuring import data_folder
from tests.validation.test_short_records import buoy, measured, met, stations


def run():
    folder = data_folder()
    for title, records, count, factor in (
        ("Mast", [measured(folder / "mast/demo_data.csv")], 150, 1),
        ("Buoy 46026", [buoy(folder, "46026")], 150, 1.3),
        ("Buoy 44014", [buoy(folder, "44014")], 150, 1.3),
        ("KNMI", list(stations(folder)), 25, 1.4),
    ):
        for length in (3, 7, 30):
            shares = np.mean([row for record in records for row in met(record, length, count, factor)], axis=0)
            yield f"| {title} | {length} | " + " | ".join(f"{share:.0%}" for share in shares) + " |"
