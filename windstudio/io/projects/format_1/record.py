"""The record of issued figures, from the results of a format 1 file: plain JSON and arrays, with no result class."""

from collections.abc import Callable
from itertools import product

from windstudio.core.base.notices import NoticeKind
from windstudio.io.projects.archive import Reader
from windstudio.io.projects.format_1 import figures
from windstudio.io.projects.format_1.inputs import Json, notices
from windstudio.io.projects.packing import with_arrays

ISSUED_WARNING = NoticeKind("issued_warning", "warning", "net", "A warning that release 0.1 gave with its figures.")
ISSUED_NOTE = NoticeKind("issued_note", "info", "net", "A note that release 0.1 gave with its figures.")

_YEAR_DAYS = 365.25
_NO_MCP = {"method": "none", "slope": 1.0, "offset": 0.0, "r2": None, "pairs": 0, "shift_hours": 0.0}


class _Results:
    def __init__(self, manifest: Json, reader: Reader) -> None:
        self.settings, self._entries, self._reader = manifest["settings"], manifest["results"], reader

    def has(self, name: str) -> bool:
        return name in self._entries

    def current(self, *names: str) -> bool:
        return all(self.has(name) and self._entries[name]["current"] for name in names)

    def scalars(self, name: str) -> Json:
        """Without reading its table, so that damage there does no harm."""
        return dict(self._entries[name]["value"])

    def whole(self, name: str) -> Json:
        return dict(with_arrays(self.scalars(name), self._reader.table(f"results/{name}.parquet")))


def record(manifest: Json, reader: Reader) -> Json:
    """Outdated scenarios and farms are left out: their names and prices were in settings that have changed since."""
    results = _Results(manifest, reader)
    scenarios = results.current("scenarios") and results.settings["studies"]["scenarios"]
    sources: dict[str, tuple[bool, str, Callable[[_Results], Json]]] = {
        "assessment": (results.has("energy"), "energy", _assessment),
        "scenarios": (bool(scenarios), "scenarios", _scenarios),
        "sweep": (results.has("sweep"), "sweep", _sweep),
        "farm": (results.current("farm_energy", "farm_power", "farm_dependence"), "farm_energy", _farm),
    }
    parts = {}
    for part, (held, result, build) in sources.items():
        if held:
            try:
                value = build(results) | {"computed_by": manifest["written_by"]}
            except Exception:  # the inputs must still open; a part without a value is reported as damaged
                value = None
            parts[part] = {"current": results.current(result), "value": value}
    return parts


def _picked(values: Json, *names: str) -> Json:
    return {name: values[name] for name in names}


def _notices(result: Json) -> list[Json]:
    return notices(ISSUED_WARNING, result["warnings"]) + notices(ISSUED_NOTE, result["notes"])


def _assessment(results: _Results) -> Json:
    energy = results.whole("energy")
    same = ("method", "draws", "seed", "turbine", "hub_height_m", "rated_kw", "lifetime", "density", "shares_left")
    return _picked(energy, *same, "budget") | {
        "mcp": _mcp(results) if results.current("energy") else None,
        "shear_exponent": energy["exponent"],
        "hub_mean_speed": energy["speeds"]["hub"]["mean"],
        "gross": {years: figures.draws(each["mwh"]) for years, each in energy["gross"].items()},
        "net": {years: figures.draws(each["mwh"]) for years, each in energy["net"].items()},
        "p90_errors": {years: figures.p90_error(energy, years) for years in energy["net"]},
        "p90_gains": energy["gains"],
        "expected_change": {},
        "deterministic_mwh": {model: chain["gross_mwh"] for model, chain in energy["deterministic"].items()},
        "notices": _notices(energy),
    }


def _mcp(results: _Results) -> Json:
    """A wind climate has no long-term correction, and a site without a reference has no correlation."""
    if not results.current("long_term") or not (found := results.scalars("long_term")["correlation"]):
        return _NO_MCP
    line = _picked(found["line"], "method", "slope", "offset")
    return line | _picked(found, "r2", "pairs") | _picked(results.scalars("campaign"), "shift_hours")


def _case(variant: Json, *beside: Json) -> Json:
    net = {years: {"p_values": each["values"]} for years, each in variant["net"].items()}
    own = [text for text in variant["warnings"] if any(text not in other["warnings"] for other in beside)]
    said = {"notices": notices(ISSUED_WARNING, variant["warnings"]), "own_notices": notices(ISSUED_WARNING, own)}
    return _picked(variant, "fault", "capacity_factors") | {"net": net} | said


def _scenarios(results: _Results) -> Json:
    comparison, cases = results.whole("scenarios"), []
    for scenario in results.settings["studies"]["scenarios"]:
        row = next(row for row in comparison["rows"] if row["overrides"] == scenario["overrides"])
        overrides = {path: each["name"] if isinstance(each, dict) else each for path, each in row["overrides"].items()}
        differences = {
            years: {"p_values": each["mwh"]["values"], "chance_higher": each["chance_higher"]}
            for years, each in row["differences"].items()
        }
        cases.append(
            _case(row["variant"], comparison["base"])
            | {"name": scenario["name"], "overrides": overrides, "differences": differences}
        )
    return {"base": _case(comparison["base"]), "cases": cases}


def _sweep(results: _Results) -> Json:
    sweep = results.whole("sweep")
    assessed = [cell for cell in sweep["cells"] if cell["net"]]
    cells = zip(product(sweep["heights_m"], sweep["turbines"]), sweep["cells"], strict=False)
    return {
        "cases": [
            _case(cell, *assessed) | {"turbine": turbine, "hub_height_m": height} for (height, turbine), cell in cells
        ]
    }


def _farm(results: _Results) -> Json:
    energy, dependence = results.whole("farm_energy"), results.scalars("farm_dependence")
    mwh, money = energy["mwh"], results.settings["farm"]["money"]  # a row a year, and a column a repeat
    annual, confidence = mwh.mean(axis=0), money["confidence"]
    missed = None if money["debt"] is None else mwh * (1000 * money["price"]) < money["debt"]
    assessed = results.scalars("energy")["warnings"] if results.current("energy") else []
    return {
        **_picked(energy, "turbines", "rated_kw", "risk", "weibull_mwh"),
        **_picked(dependence, "correlation", "dof"),
        **_picked(money, "price", "currency", "debt", "confidence"),
        "years": mwh.shape[0],
        "repeats": mwh.shape[1],
        "dependence": _dependence_title(dependence),
        "draws": figures.draws(annual),
        "annual": figures.spread(annual, confidence),
        "total": figures.spread(mwh.sum(axis=0), confidence),
        "by_year": [figures.spread(year, confidence) for year in mwh],
        "missed_by_year": [] if missed is None else missed.mean(axis=1).tolist(),
        "missed_in_any_year": None if missed is None else float(missed.any(axis=0).mean()),
        "availability": 1 - float(energy["down_days"].mean()) / _YEAR_DAYS,
        "below": figures.below(results.whole("farm_power")),
        "failures": energy["classes"],
        "difference_mwh": _difference(energy, float(annual.mean())),
        "estimate": _estimate(results),
        "notices": [notice | {"step": "risk"} for notice in _notices(energy)] + notices(ISSUED_WARNING, assessed),
    }


def _dependence_title(dependence: Json) -> str:
    dof, averaged = dependence["dof"], dependence["matrix"] is not None
    family = "Gaussian copula" if dof is None else f"t copula with {float(dof):g} degrees of freedom"
    return f"{family}, {'mean ' * averaged}correlation {dependence['correlation']:.3g}"


def _difference(energy: Json, mean_mwh: float) -> Json:
    lost = sum(each["lost_mwh"] for each in energy["classes"])
    tail, total = energy["faultless_mwh"] - energy["weibull_mwh"], mean_mwh - energy["weibull_mwh"]
    return {"tail": tail, "failures": 0 - lost, "sampling": total - tail + lost, "total": total}


def _estimate(results: _Results) -> Json | None:
    if results.settings["farm"]["dependence"]["source"] != "data" or not results.current("farm_estimate"):
        return None
    rows = results.whole("farm_check")["rows"] if results.current("farm_check") else {}
    found = _picked(results.whole("farm_estimate"), "names", "records", "taus", "matrix", "dof", "factors")
    return found | {"below": {name: figures.below(power) for name, power in rows.items()}}
