"""The cache of a project file: stages' results, which only save time. An entry that is in any doubt is dropped."""

import json
from collections.abc import Mapping
from contextlib import suppress
from typing import Any

from windstudio import __version__
from windstudio.core.base.errors import InputError
from windstudio.core.pipeline.stage import Outcome, Stage
from windstudio.core.project.project import Project
from windstudio.core.studies.stages import stage_named
from windstudio.io.error_log import log_fault
from windstudio.io.projects.archive import Reader, TooLargeError, Writer
from windstudio.io.projects.packing import packed, with_arrays

_FOLDER = "cache/"


def write_cache(writer: Writer, project: Project, outcomes: Mapping[str, Outcome]) -> None:
    """Members are numbered, since a stage's name may hold the user's name for a series."""
    for number, (name, outcome) in enumerate(outcomes.items()):
        try:
            if not (stage := stage_named(name)).stored:
                continue
            entry = {"stage": name, "made_by": _maker(stage, project), "fingerprint": outcome.fingerprint}
            value, table = packed(outcome.value)
        except InputError:  # such as the result of a mast that has been removed
            continue
        except Exception as error:  # a result can be computed again; the user's work must not go down with it
            error.add_note(f"The result '{name}' was left out of the project file.")
            log_fault(error)
            continue
        with suppress(TooLargeError):
            writer.add_table(f"{_FOLDER}{number}.parquet", table)
            writer.add_json(f"{_FOLDER}{number}.json", entry | {"value": value})


def read_cache(reader: Reader, project: Project) -> dict[str, Outcome]:
    outcomes = {}
    for member in reader.names():
        if member.startswith(_FOLDER) and member.endswith(".json"):
            with suppress(Exception):  # whatever is wrong with it, the stage can be computed again
                entry = reader.json(member)
                stage = stage_named(entry["stage"])
                if entry["made_by"] == _maker(stage, project):
                    table = reader.table(member.removesuffix(".json") + ".parquet")
                    value = stage.result_type.model_validate(with_arrays(entry["value"], table))
                    if json.loads(value.model_dump_json(context=[])) == entry["value"]:  # no new field took its default
                        outcomes[entry["stage"]] = Outcome(str(entry["fingerprint"]), value)
    return outcomes


def _maker(stage: Stage[Any], project: Project) -> dict[str, Any]:
    """The code behind a result. All of it must be the same for the result to be used again."""
    return {"release": __version__, "class": stage.result_type.__name__, "revisions": _revisions(stage, project)}


def _revisions(stage: Stage[Any], project: Project) -> dict[str, int]:
    revisions = {each.name: each.revision for each in (stage, *stage.runs)}
    for earlier in stage.after(project):
        revisions |= _revisions(earlier, project)
    return revisions
