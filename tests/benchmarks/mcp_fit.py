"""The time of an MCP fit by sector, against brightwind."""

from tests.benchmarks.mcp import project_of
from tests.benchmarks.measuring import MAST, Figure, best_times, brightwind_python, mast_files, output_of
from windstudio.api.inputs import as_is
from windstudio.core.pipeline.stage import Run
from windstudio.core.pipeline.wind.campaign import CAMPAIGN
from windstudio.core.pipeline.wind.cleaned import CLEANED
from windstudio.core.pipeline.wind.long_term import LONG_TERM
from windstudio.core.pipeline.wind.mcp_comparison import MCP_COMPARISON

BRIGHTWIND = """
import sys, time
import brightwind as bw
site, reference = map(bw.load_csv, sys.argv[1:])
times = []
for _ in range(3):
    start = time.perf_counter()
    model = bw.Correl.OrdinaryLeastSquares(
        reference["WS50m_m/s"], site["Spd80mN"], "1h", ref_dir=reference["WD50m_deg"], sectors=12
    )
    model.run(show_params=False)
    speeds = model.synthesize()
    times.append(time.perf_counter() - start)
print(min(times))
"""


def run():
    """brightwind's time includes averaging and pairing the records, so WindStudio's is given both ways."""
    project = as_is(project_of(MAST)).with_setting("mcp.method", "linear").with_setting("mcp.sectors", 12)
    read, paired = Run(project), Run(project)
    read[CLEANED], paired[CAMPAIGN]
    whole, fit = best_times(
        lambda: Run(project, known=read.outcomes)[LONG_TERM],
        lambda: Run(project, known=paired.outcomes)[LONG_TERM],
        repeats=15,
    )
    (table,) = best_times(lambda: Run(project, known=paired.outcomes)[MCP_COMPARISON], repeats=3)
    yield Figure("The whole comparison, 12 sectors", table, "one fit and synthesis", fit)
    theirs = float(output_of(brightwind_python(), "-Wignore", "-c", BRIGHTWIND, *mast_files()).split()[-1])
    for name, seconds in (("12-sector fit and synthesis", fit), ("With pairing and the clock scan", whole)):
        yield f"{Figure(name, seconds, 'brightwind', theirs)}, {theirs / seconds:.0f} times faster"
