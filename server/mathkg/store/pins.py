"""The snapshots that external engines hold. They are not cleared away: their text index serves beside it."""

import json
from collections.abc import Iterable
from dataclasses import asdict, dataclass
from pathlib import Path

from mathkg.model.faults import read_failure
from mathkg.store.files import replace_text

PINS_FILE = "engines.json"


@dataclass(frozen=True)
class Pin:
    """An external engine's claim on the snapshot that it holds, which keeps that snapshot from being deleted."""

    url: str
    revision: int
    token: str
    base_url: str


def read_pins(store: Path) -> list[Pin]:
    path = store / PINS_FILE
    try:
        return [Pin(**each) for each in json.loads(path.read_bytes())]
    except FileNotFoundError:
        return []
    except (OSError, ValueError, TypeError) as error:
        raise read_failure(path, error, "delete it, and publish to each engine again") from error


def set_pins(store: Path, url: str, pins: Iterable[Pin]) -> None:
    """Replace those of one engine. Only the one publisher may."""
    if kept := [*(pin for pin in read_pins(store) if pin.url != url), *pins]:
        replace_text(store / PINS_FILE, json.dumps([asdict(pin) for pin in kept], indent=2) + "\n")
    else:
        (store / PINS_FILE).unlink(missing_ok=True)
