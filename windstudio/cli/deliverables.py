"""`--report` and `--workbook`."""

from argparse import Namespace
from datetime import date

from windstudio.cli.display import check_headless
from windstudio.cli.output import Output, warning_lines
from windstudio.cli.targets import check_targets
from windstudio.core.pipeline.stage import Run


def check_deliverables(options: Namespace) -> None:
    """Refuse before the work a file that could not be written after it."""
    check_targets(options)
    if options.report:
        check_headless()


def with_deliverables(output: Output, options: Namespace, run: Run) -> Output:
    """Writes them, and adds their warnings to the output."""
    if not (options.report or options.workbook):
        return output
    from windstudio.io.exports.workbook import write_workbook
    from windstudio.report.assembly import assemble

    report, warnings = assemble(run, date.today()), []
    if options.workbook:
        write_workbook(options.workbook, report, run.monitor)
    if options.report:
        from windstudio.pdf.document import write_pdf
        from windstudio.pdf.headless import headless_qt

        with headless_qt():
            warnings = write_pdf(options.report, report, run.monitor)
    data = output.data | {"warnings": [*output.data["warnings"], *warnings]}
    return Output(data, "\n".join([output.text, *warning_lines(warnings)]))
