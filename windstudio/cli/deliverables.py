"""`--report` and `--workbook`."""

from argparse import Namespace
from datetime import date

from windstudio.cli.display import check_headless
from windstudio.cli.exports import refuse_overwriting
from windstudio.cli.output import Output, warning_lines
from windstudio.core.errors import InputError
from windstudio.core.stage import Run


def check_deliverables(options: Namespace) -> None:
    """Refuse before the work what would fail after it, or would replace another file of the command."""
    for option in ("report", "workbook"):
        if (path := getattr(options, option)) is None:
            continue
        refuse_overwriting(options, f"--{option}", path)
        if path.is_dir() or not path.resolve().parent.is_dir():
            raise InputError(f"--{option} needs the name of a file in a folder that exists, not '{path}'.")
    if options.report:
        check_headless()


def with_deliverables(output: Output, options: Namespace, run: Run) -> Output:
    """Writes them, and adds their warnings to the output."""
    if not (options.report or options.workbook):
        return output
    from windstudio.core.report.assembly import assemble
    from windstudio.io.result_workbook import write_workbook

    report, warnings = assemble(run, date.today()), []
    if options.workbook:
        write_workbook(options.workbook, report, run.monitor)
    if options.report:
        from windstudio.gui.report.headless import headless_qt
        from windstudio.gui.report.pdf import write_pdf

        with headless_qt():
            warnings = write_pdf(options.report, report, run.monitor)
    data = output.data | {"warnings": [*output.data["warnings"], *warnings]}
    return Output(data, "\n".join([output.text, *warning_lines(warnings)]))
