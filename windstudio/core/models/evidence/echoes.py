"""One fault gives one notice: those that only tell of its symptoms give way to the one that names its cause."""

from collections.abc import Iterable

from windstudio.core.base.notices import SEVERITIES, Notice

# By code: each cause, and the symptoms that it explains.
SYMPTOMS = {
    "speed_unit_contradicted": ("implausible_mean_speed", "anemometer_off_profile", "shear_unusual"),
    "thermometer_used": ("thermometer_taken",),
}


def without_echoes(notices: Iterable[Notice]) -> tuple[Notice, ...]:
    """A symptom stays where it is graver than its cause."""
    notices = tuple(notices)
    causes = [notice for notice in notices if notice.code in SYMPTOMS]

    def explained(symptom: Notice) -> bool:
        return any(
            symptom.code in SYMPTOMS[cause.code]
            and SEVERITIES.index(cause.severity) <= SEVERITIES.index(symptom.severity)
            for cause in causes
        )

    return tuple(notice for notice in notices if not explained(notice))
