"""The `--export-…` options of `assess`."""

from argparse import Namespace

from windstudio.cli.output import Output
from windstudio.core.pipeline.stage import Run
from windstudio.io.exports.kinds import EXPORTS


def with_exports(output: Output, options: Namespace, run: Run) -> Output:
    """Writes them, and says what each holds."""
    wanted = {each: path for each in EXPORTS if (path := getattr(options, f"export_{each.name.replace('-', '_')}"))}
    lines = [f"Exported {path.name}: {export.write(path, run)}." for export, path in wanted.items()]
    return output._replace(text="\n".join([output.text, "", *lines])) if lines else output
