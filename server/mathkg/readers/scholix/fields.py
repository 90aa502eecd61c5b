"""An object of a package. Dialects differ in letter case, in lists, and in giving a name for an object."""

from collections.abc import Callable

from mathkg.model.privacy import json_without_addresses
from mathkg.readers.format import RecordError


class Fields:
    def __init__(self, value: object, what: str, notice: Callable[[str], None]) -> None:
        if not isinstance(value, dict):
            raise RecordError(f"{what} must be an object")
        self._values = {key.lower(): content for key, content in value.items()}
        self._notice = notice

    def text(self, *keys: str) -> str | None:
        """Under the first of the keys that has any. An e-mail address counts as none."""
        for key in keys:
            if texts := [text for value in self._all(key) if (text := _text(value, key))]:
                self._note_surplus(key, len(set(texts)))
                return texts[0]
        return None

    def objects(self, key: str, short_for: str = "Name") -> list["Fields"]:
        values = ({short_for: value} if isinstance(value, str) else value for value in self._all(key))
        return [Fields(value, key, self._notice) for value in values]

    def one(self, key: str) -> "Fields":
        found = self.objects(key)
        if len(found) > 1:
            raise RecordError(f"{key} is given {len(found)} times")
        return found[0] if found else Fields({}, key, self._notice)

    def _all(self, key: str) -> list[object]:
        value = self._values.get(key.lower())
        return [each for each in (value if isinstance(value, list) else [value]) if each is not None]

    def _note_surplus(self, key: str, count: int) -> None:
        if count > 1:
            self._notice(f"where {key} has several values, only the first is kept")


def _text(value: object, key: str) -> str:
    if isinstance(value, bool) or not isinstance(value, str | int):
        raise RecordError(f"{key} must be text, not {value!r:.60}")
    text = str(value).strip()
    return "".join(json_without_addresses([text])) if "@" in text else text
