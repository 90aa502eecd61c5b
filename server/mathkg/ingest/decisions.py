"""Making, undoing and importing a curator's decisions. Each is one write, in which ``identity`` carries it out."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from pathlib import Path

import orjson

from mathkg.graph.identities import read_decisions, write_decision
from mathkg.identity.decisions import decision_on, is_waiting
from mathkg.ingest.settings import DecisionSettings
from mathkg.ingest.transaction import Writer
from mathkg.model.decisions import Decision, Verdict, parse_decision
from mathkg.model.errors import InputError, LimitError, NotFoundError, Place, UsageError
from mathkg.model.privacy import json_without_addresses
from mathkg.model.saved_text import decoded
from mathkg.model.settings import setting_names


@dataclass(frozen=True)
class Import:
    added: list[Decision]
    known: int
    """How many the store had already."""
    waiting: list[Decision]
    """Those of the added ones that name something which the store does not hold, yet."""


def decide(writer: Writer, verdict: Verdict, one: str, other: str, note: str, settings: DecisionSettings) -> Decision:
    if len(note) > settings.max_note_length:
        raise LimitError(f"the note is longer than {setting_names('max_note_length')} allows")
    writer.repository.current()
    with writer.transaction(f"{verdict} {one} {other}"[:100]) as transaction:
        assert transaction.draft.origin
        stored = read_decisions(transaction.draft)
        # An imported decision may be dated ahead of this machine's clock, and the new one must outrank it.
        time = max([writer.repository.now(), *(each.time for each in stored)])
        decision = decision_on(transaction.draft.origin, verdict, one, other)
        write_decision(
            transaction.editor,
            made := replace(decision, time=time, note=json_without_addresses(note), number=len(stored) + 1),
        )
        return made


def undo(writer: Writer, number: int) -> Decision:
    writer.repository.current()
    with writer.transaction(f"undo decision {number}") as transaction:
        if not (decision := next((each for each in read_decisions(transaction.draft) if each.number == number), None)):
            raise NotFoundError(f"there is no decision {number}")
        if decision.undone:
            raise UsageError(f"decision {number} was undone at {decision.undone}")
        write_decision(transaction.editor, undone := replace(decision, undone=writer.repository.now()))
        return undone


def import_decisions(writer: Writer, decisions: Iterable[Decision]) -> Import:
    """They keep their times and get new numbers. One that the store has, undone or not, is left as it is."""
    writer.repository.current()
    with writer.transaction("import decisions") as transaction:
        stored, incoming = read_decisions(transaction.draft), sorted(decisions, key=lambda d: (d.time, d.number))
        known = set(map(_essence, stored))
        new = {essence: each for each in incoming if (essence := _essence(each)) not in known}.values()
        added = [replace(each, number=number) for number, each in enumerate(new, len(stored) + 1)]
        for decision in added:
            write_decision(transaction.editor, decision)
        waiting = [each for each in added if is_waiting(transaction.draft, each)]
        return Import(added, len(incoming) - len(added), waiting)


def read_decision_file(path: Path, settings: DecisionSettings) -> list[Decision]:
    try:
        with path.open("rb") as file:
            content = file.read(settings.max_decisions_mb * 1_000_000 + 1)
    except OSError as error:
        raise InputError(Place(str(path)), f"it cannot be read: {error.strerror}") from error
    if len(content) > settings.max_decisions_mb * 1_000_000:
        raise InputError(Place(str(path)), f"it is larger than {setting_names('max_decisions_mb')} allows")
    return list(parse_decisions(str(path), content))


def parse_decisions(name: str, content: bytes) -> Iterator[Decision]:
    """What ``mathkg decisions export`` wrote."""
    try:
        listed = orjson.loads(decoded(content))
    except UnicodeError as error:
        raise InputError(Place(name), f"it is not UTF-8 text: {error}") from error
    except orjson.JSONDecodeError as error:
        raise InputError(Place(name, f"line {error.lineno}"), f"it is not JSON: {error.msg}") from error
    if not isinstance(listed, list):
        raise InputError(Place(name), "it must be a JSON list of decisions, as `mathkg decisions export` writes")
    for position, each in enumerate(listed, 1):
        try:
            yield parse_decision(each)
        except ValueError as error:
            raise InputError(Place(name, f"decision {position}"), str(error)) from error


def _essence(decision: Decision) -> Decision:
    return replace(decision, number=0, undone="")
