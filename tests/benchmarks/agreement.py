"""The checks against other programs, published tables and logs that the validation page quotes, with their figures."""

import subprocess
import sys
from pathlib import Path

from tests.benchmarks.measuring import data_folder

_CHECKS = (
    "validation",
    "core/suitability",
    "core/climate",
    "core/priors",
    "core/energy/test_restored_hours.py",
    "api/test_resource.py",
)
_WITH_A_BENCHMARK = ("validation/test_calibrated.py", "validation/test_field_faults.py")  # which gives them in full


def run():
    data_folder()
    tests = Path(__file__).parents[1]
    left_out = [f"--ignore={tests / each}" for each in _WITH_A_BENCHMARK]
    for check in _CHECKS:
        failed = subprocess.call([sys.executable, "-m", "pytest", "-q", "-s", *left_out, tests / check])
        yield f"{check}: {'DOES NOT AGREE' if failed else 'agrees'}"
