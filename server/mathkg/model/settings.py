"""Settings are fields of frozen dataclasses. The command line turns each into a flag and a ``MATHKG_*`` variable.

Such a class is a group. Its attribute ``heading`` says under which heading ``--help`` lists its settings.
"""

import math
from collections.abc import Iterator
from dataclasses import field, is_dataclass
from typing import TypeVar

from mathkg.model.errors import UsageError

T = TypeVar("T")


def setting(default: T, purpose: str, *, secret: bool = False, common: bool = False) -> T:
    """Declare a setting: a ``str``, ``int``, ``float``, ``bool``, ``Path``, an optional one, or ``tuple[str, ...]``.

    ``--help`` lists a ``common`` one at the top, and not under the heading of its group.
    """
    return field(default=default, repr=not secret, metadata={"help": purpose, "common": common})


def groups_in(settings: object) -> Iterator[object]:
    """A group of settings, and all the groups within it."""
    yield settings
    for value in vars(settings).values():
        if is_dataclass(value):
            yield from groups_in(value)


def flag_of(name: str) -> str:
    return "--" + name.replace("_", "-")


def variable_of(name: str) -> str:
    return "MATHKG_" + name.upper()


def setting_names(name: str) -> str:
    """How a refusal names the setting that lifts it: ``--query-timeout (MATHKG_QUERY_TIMEOUT)``."""
    return f"{flag_of(name)} ({variable_of(name)})"


def require_at_least(least: int, settings: object, *names: str) -> None:
    for name in names:
        if not least <= getattr(settings, name) < math.inf:
            raise UsageError(f"{setting_names(name)} must be a number, at least {least}")


def require_above_zero(settings: object, *names: str) -> None:
    for name in names:
        if not 0 < getattr(settings, name) < math.inf:
            raise UsageError(f"{setting_names(name)} must be a number above 0")
