"""The snapshots that external engines hold. They are not cleared away: their text index serves beside it."""

import json
from collections.abc import Iterable
from dataclasses import asdict, dataclass
from pathlib import Path

from mathkg.model.errors import StoreError
from mathkg.store.files import replace_text

HOLDS_FILE = "engines.json"


@dataclass(frozen=True)
class Hold:
    url: str
    revision: int
    token: str
    base_url: str


def read_holds(store: Path) -> list[Hold]:
    path = store / HOLDS_FILE
    try:
        return [Hold(**each) for each in json.loads(path.read_bytes())]
    except FileNotFoundError:
        return []
    except (OSError, ValueError, TypeError) as error:
        raise StoreError(f"{path} is damaged ({error}): delete it, and publish to each engine again") from error


def set_holds(store: Path, url: str, holds: Iterable[Hold]) -> None:
    """Replace those of one engine. Only the one publisher may."""
    if kept := [*(hold for hold in read_holds(store) if hold.url != url), *holds]:
        replace_text(store / HOLDS_FILE, json.dumps([asdict(hold) for hold in kept], indent=2) + "\n")
    else:
        (store / HOLDS_FILE).unlink(missing_ok=True)
