"""Running a command, with a progress bar where someone is watching."""

import sys
from argparse import Namespace

from windstudio.cli.assess import assess
from windstudio.cli.farm import farm
from windstudio.cli.fit import fit
from windstudio.cli.inspect import inspect
from windstudio.cli.output import Output
from windstudio.core.base.monitor import SILENT, Monitor

_COMMANDS = {"inspect": inspect, "fit": fit, "assess": assess, "farm": farm}


def run_command(options: Namespace) -> Output:
    command = _COMMANDS[options.command]
    if not (sys.stderr and sys.stderr.isatty()):
        return command(options, SILENT)
    from tqdm import tqdm

    with tqdm(total=1.0, leave=False, miniters=0, bar_format="{percentage:3.0f}% |{bar:25}| {desc}") as bar:

        def show(fraction: float, message: str) -> None:
            bar.set_description_str(message, refresh=False)
            bar.update(fraction - bar.n)

        return command(options, Monitor(on_progress=show))
