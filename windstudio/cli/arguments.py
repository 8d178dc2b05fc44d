"""The options of every command. Each imports its own choices, so that the window starts without the core."""

import argparse
import difflib
from pathlib import Path
from typing import NoReturn, get_args

from windstudio import __version__
from windstudio.core.base.errors import InputError


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise InputError(f"{message}. See '{self.prog} --help'.")


def parse(argv: list[str]) -> argparse.Namespace:
    """`command` is None where the window is to open."""
    commands = {
        "inspect": ("what was read from files", _inspect_options),
        "fit": ("distributions and their goodness of fit", _fit_options),
        "assess": ("annual energy and its uncertainty", _assess_and_export_options),
        "farm": ("operational risk of a farm", _farm_options),
    }
    if argv and argv[0] in commands:
        summary, add_options = commands[argv[0]]
        parser = _Parser(prog=f"windstudio {argv[0]}", description=summary.capitalize() + ".")
        add_options(parser)
        parser.add_argument("--json", action="store_true", help="print one JSON object")
        return parser.parse_args(_with_positions_joined(argv[1:]), argparse.Namespace(command=argv[0]))
    if late := next((word for word in argv if word in commands and not Path(word).exists()), None):
        raise InputError(f"The command comes first, and its options after it: 'windstudio {late} ...'.")
    if argv and not argv[0].startswith("-") and not Path(argv[0]).exists():
        near = difflib.get_close_matches(argv[0], commands, n=1)
        hint = f"Did you mean '{near[0]}'?" if near else f"The commands: {', '.join(commands)}."
        raise InputError(f"'{argv[0]}' is neither a command nor a file. {hint}")
    parser = _Parser(
        prog="windstudio",
        description="Open the WindStudio window.",
        epilog="commands, which need no display:\n"
        + "\n".join(f"  windstudio {name:<9}{summary}" for name, (summary, _) in commands.items()),
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    _project_options(parser)
    parser.add_argument("--version", action="version", version=f"WindStudio {__version__}")
    return parser.parse_args(argv, argparse.Namespace(command=None))


def _with_positions_joined(words: list[str]) -> list[str]:
    """argparse would take a southern position, such as -33.9,18.4, for an option."""
    joined: list[str] = []
    for word in words:
        if joined[-1:] == ["--at"] and "," in word:
            joined[-1] += f"={word}"
        else:
            joined.append(word)
    return joined


def _project_options(parser: argparse.ArgumentParser) -> None:
    start = parser.add_mutually_exclusive_group()
    start.add_argument("project", nargs="?", type=Path, metavar="PROJECT", help="a saved project")
    start.add_argument("--example", action="store_true", help="a synthetic site with a known truth")


def _position(text: str) -> tuple[float, float]:
    try:
        latitude, longitude = map(float, text.split(","))
    except ValueError:
        raise argparse.ArgumentTypeError(f"'{text}' is not LAT,LON in degrees, such as 55.5,8.0") from None
    return latitude, longitude


def _reading_options(parser: argparse.ArgumentParser, references: bool = False) -> None:
    group = parser.add_argument_group("reading files")
    group.add_argument("--date-order", choices=["day-first", "month-first"], help="where both orders fit")
    group.add_argument("--sheet", metavar="NAME", help="the sheet of a workbook")
    group.add_argument("--group", metavar="NAME", help="one turbine or station of long-form data")
    group.add_argument("--at", type=_position, metavar="LAT,LON", help="the grid point nearest to here")
    if references:
        group.description = "--sheet and --group are about the site's files."
        group.add_argument("--reference-sheet", metavar="NAME", help="the same for the references")
        group.add_argument("--reference-group", metavar="NAME", help="the same for the references")


def _inspect_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("files", nargs="+", type=Path, metavar="FILE", help="several join into one series")
    _reading_options(parser)


def _fit_options(parser: argparse.ArgumentParser) -> None:
    from windstudio.core.stats.distributions.settings import ModelName

    models = get_args(ModelName)
    add = parser.add_argument
    add("files", nargs="+", type=Path, metavar="FILE", help="a series, or a column of speeds; several are joined")
    add("--site-speed", metavar="COLUMN", help="default: the highest well-covered speed")
    add("--as-is", action="store_true", help="no automatic flags or sensor merging")
    add("--models", nargs="+", action="extend", choices=models, metavar="NAME", help="default: " + ", ".join(models))
    add("--prior-gamma", nargs=2, type=float, metavar=("ALPHA", "BETA"), help="shape and rate of the prior on 1/c^2")
    add("--between", nargs=2, type=float, metavar=("LOW", "HIGH"), help="also give the chance of this range, m/s")
    add("--turbine", metavar="NAME_OR_FILE", help="also give each model's error in this turbine's energy")
    _reading_options(parser)


def _assess_options(parser: argparse.ArgumentParser) -> None:
    from windstudio.core.models.energy.settings import Method
    from windstudio.core.models.mcp.settings import Averaging, McpMethod
    from windstudio.core.models.shear.settings import ShearModel
    from windstudio.core.stats.distributions.settings import ModelName

    models = get_args(ModelName)
    _project_options(parser)
    add = parser.add_argument_group("data").add_argument
    add("--site", nargs="+", action="extend", type=Path, metavar="FILE", help="the campaign, or a WAsP .tab climate")
    add("--reference", nargs="+", action="append", type=Path, metavar="FILE", help="a long series; may repeat")
    add(
        "--shear-mast",
        nargs="+",
        type=Path,
        metavar="FILE",
        help="a second mast, whose heights give the shear",
    )
    add("--site-speed", metavar="COLUMN", help="default: the highest well-covered speed")
    add("--reference-speed", metavar="COLUMN", help="default: the highest well-covered speed")
    add("--site-height", type=float, metavar="M", help="of the site's speed; default: from the file")
    add("--cleaning", type=Path, metavar="FILE", help="a log of periods to leave out")
    add("--mast", type=Path, metavar="FILE", help="an IEA Task 43 description of the site's columns")
    add("--fill-gaps", action="store_true", default=None, help="from the other heights of the mast")
    add("--as-is", action="store_true", help="no automatic flags, sensor merging or clock shift")
    _reading_options(parser, references=True)
    add = parser.add_argument_group("models").add_argument
    add("--turbine", metavar="NAME_OR_FILE", help="a file, or a name in the library, such as V112/3450")
    add("--hub-height", type=float, metavar="M")
    add("--method", choices=get_args(Method), help="default: calibrated")
    add("--distribution", choices=models, metavar="NAME", help="a model of 'fit'; default: weibull_moments")
    add("--mcp", choices=get_args(McpMethod), help="default: chosen by the method")
    add("--mcp-sectors", type=int, metavar="N", help="default: 1")
    add("--mcp-averaging", choices=get_args(Averaging), help="default: the data's own step")
    add("--neural-climate", action="store_true", default=None, help="take the long-term histogram from the network")
    add("--roughness", type=float, metavar="M", help="the roughness length, for a site with one height")
    add("--displacement", type=float, metavar="M", help="the displacement height")
    add("--shear-model", choices=get_args(ShearModel), help="default: chosen by the method")
    add("--shear-exponent", type=float, metavar="ALPHA", help="in place of the measured shear")
    add("--wind-only", action="store_true", default=None, help="no losses, air density, or errors of sensor and curve")
    add("--draws", type=int, metavar="N", help="default: 10,000, or 1,000 years for a published method")
    add("--lifetime", type=int, metavar="YEARS", help="a horizon besides 1, 10 and 20 years")
    add("--air-density", type=float, metavar="KG_M3", help="at the hub; default: from the data or the elevation")
    add("--elevation", type=float, metavar="M", help="of the turbine's foot; default: from the file")
    add("--seed", type=int, metavar="N", help="default: 1")
    parser.add_argument("--save", type=Path, metavar="PROJECT", help="also write the project, with its results")
    parser.add_argument("--report", type=Path, metavar="FILE.pdf", help="also write the report")
    parser.add_argument("--workbook", type=Path, metavar="FILE.xlsx", help="also write all result tables for Excel")


def _assess_and_export_options(parser: argparse.ArgumentParser) -> None:
    _assess_options(parser)
    add = parser.add_argument_group("exports").add_argument
    add("--export-cleaned", type=Path, metavar="CSV", help="the site's data after cleaning")
    add("--export-series", type=Path, metavar="CSV", help="the long-term series at the hub")
    add("--export-draws", type=Path, metavar="CSV", help="the draws of annual energy")
    add("--export-tab", type=Path, metavar="TAB", help="the long-term climate at the hub, for WAsP")
    add("--export-measured-tab", type=Path, metavar="TAB", help="the measured climate, for WAsP")


def _farm_options(parser: argparse.ArgumentParser) -> None:
    from windstudio.core.models.farm_risk.settings import CopulaName, Risk

    _assess_options(parser)
    group = parser.add_argument_group("farm", "Here the default --distribution is weibull_gpd.")
    add, one_of = group.add_argument, group.add_mutually_exclusive_group().add_argument
    add("--turbines", type=int, metavar="N", help="default: 10, or as many as the matrix, factors or data have")
    add("--speed-factors", nargs="+", type=float, metavar="F", help="each turbine's speed over the hub's; default: 1")
    one_of("--correlation", type=float, metavar="R", help="of every pair; default: 0.9")
    one_of("--matrix", type=Path, metavar="FILE", help="correlations as text, a row a line")
    one_of("--farm-data", nargs="+", type=Path, metavar="FILE", help="estimate the copula from turbines' speeds")
    add("--nearest-matrix", action="store_true", help="mend a matrix that is not positive definite")
    add("--copula", choices=get_args(CopulaName), help="default: gaussian")
    add("--dof", type=float, metavar="N", help="of the t copula; default: from --farm-data, or 5")
    add("--failure-rate", type=float, action="append", metavar="PER_YEAR", help="repeat for each class; default: 0.2")
    add("--repair-days", type=float, action="append", metavar="D", help="the mean of each class; default: 2.4")
    add("--step-minutes", type=float, metavar="M", help="default: 10")
    add("--years", type=int, metavar="N", help="default: 10")
    add("--repeats", type=int, metavar="N", help="default: 1,000")
    add("--every-step", action="store_true", default=None, help="simulate each step of each year; slow")
    add("--risk", choices=get_args(Risk), help="default: calibrated, where --method is")
    add("--price", type=float, metavar="PER_KWH", help="default: 0.08")
    add("--currency", metavar="TEXT", help="default: EUR")
    add("--debt", type=float, metavar="PER_YEAR", help="also give the chance of missing this payment")
    add("--confidence", type=float, metavar="PERCENT", help="of the value at risk; default: 95")
