"""Bringing the manifest of an older project file up to the present format, one version at a time.

A step works on plain JSON and arrays, never on today's classes. It finds each part of the record in the manifest, as
`record[part]["value"]`, which is None where the part is damaged. The cache is never migrated.
"""

from collections.abc import Callable
from typing import Any

from windstudio.io.projects.archive import Reader
from windstudio.io.projects.format_1 import inputs
from windstudio.io.projects.format_1.record import record

Manifest = dict[str, Any]


def _from_format_1(manifest: Manifest, reader: Reader) -> Manifest:
    """Its stored results give the record, and are then dropped."""
    return {key: value for key, value in manifest.items() if key != "results"} | {
        "settings": inputs.settings(manifest["settings"]),
        "datasets": list(map(inputs.dataset, manifest["datasets"])),
        "record": record(manifest, reader),
    }


# The first step turns version 1 into version 2, and so on. Adding one is what raises the format's version.
STEPS: tuple[Callable[[Manifest, Reader], Manifest], ...] = (_from_format_1,)


def newest_version() -> int:
    return len(STEPS) + 1


def migrated(manifest: Manifest, reader: Reader) -> Manifest:
    for version in range(manifest["version"], newest_version()):
        manifest = STEPS[version - 1](manifest, reader) | {"version": version + 1}
    return manifest
