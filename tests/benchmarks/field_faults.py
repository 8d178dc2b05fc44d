"""Each kind of fault in synthetic and real campaigns: the error left, the least that is caught, and false alarms."""

from collections import Counter

from tests.benchmarks.measuring import data_folder
from tests.faults.sites import REAL, synthetic_site
from tests.faults.trials import CORRECTED, TOLD, Campaign, alarms, sound_site
from windstudio.core.pipeline.energy.assessment import ENERGY
from windstudio.core.pipeline.stage import Run
from windstudio.io.projects.example import example_project

SOUND_SITES = 200


def described(kind, trial):
    own = trial.notice
    said = f"{own.severity} {own.code}" if own else "no notice of its kind"
    if own and own.effect_percent is not None:
        said += f", stated {own.effect_percent:+.1f}%"
    others = [f"{each.severity} {each.code}" for each in alarms(trial.notices) if each.code not in kind.codes]
    return f"error {trial.error:+6.1f}%  {said}" + (f"; also {', '.join(others)}" if others else "")


def faulty_campaigns():
    """The usual size in every campaign that can have the fault, and the smaller ones at the temperate site."""
    campaigns = {
        "temperate": Campaign(synthetic_site("temperate", step=3600)),
        "thermal_winds": Campaign(synthetic_site("thermal_winds", 1, step=600)),
    }
    real = {name: Campaign(read(data_folder())) for name, read in REAL.items()}
    for kind in (TOLD | CORRECTED).values():
        yield kind.title
        cases = [(name, kind.sizes[0]) for name in (*campaigns, *kind.real)]
        for name, size in cases + [("temperate", size) for size in kind.sizes[1:]]:
            trial = (campaigns | real)[name].trial(kind, size)
            yield f"  {name:<16}{kind.size_format.format(size):<20}{described(kind, trial)}"
    runs = {name: campaign.sound() for name, campaign in real.items()}
    runs["example"] = Run(example_project().with_setting("simulation.draws", 48))
    for name, each in runs.items():
        yield f"{name} as it is: {[f'{notice.severity} {notice.code}' for notice in alarms(each[ENERGY].notices)]}"


def sound_campaigns():
    """With the air's sensors in use, so that their checks run too."""
    sites, codes = Counter(), Counter()
    for number in range(SOUND_SITES):
        found = {(notice.severity, notice.code) for notice in alarms(Run(sound_site(number))[ENERGY].notices)}
        sites.update({severity for severity, _ in found})
        codes.update(found)
        if found:
            yield f"Sound site {number}: {sorted(found)}"
    yield f"Of {SOUND_SITES} sound sites, {sites['critical']} have a critical notice and {sites['warning']} a warning."
    for (severity, code), count in sorted(codes.items()):
        yield f"  {count:>4} {severity} {code}"


def run():
    yield from faulty_campaigns()
    yield from sound_campaigns()
