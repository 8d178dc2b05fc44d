"""Bringing the manifest of an older project file up to the present format, one version at a time."""

from collections.abc import Callable
from typing import Any

Manifest = dict[str, Any]

# The first step turns version 1 into version 2, and so on. Adding one is what raises the format's version.
STEPS: tuple[Callable[[Manifest], Manifest], ...] = ()


def newest_version() -> int:
    return len(STEPS) + 1


def migrated(manifest: Manifest) -> Manifest:
    for version in range(manifest["version"], newest_version()):
        manifest = STEPS[version - 1](manifest) | {"version": version + 1}
    return manifest
