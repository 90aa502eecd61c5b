"""Answers of the ORCID public API, version 3.0."""

from dataclasses import replace

from mathkg.model.identifiers import parse_identifier
from mathkg.model.names import named
from mathkg.model.people import Contributor
from mathkg.readers.agencies import opened
from mathkg.readers.csl.item import CslItem
from mathkg.readers.format import RecordError


def orcids_in_search(answer: object) -> list[str]:
    """Canonical iDs, each once. Raises RecordError if this is not the answer to a search."""
    search = _without_error(opened(answer))
    if "result" not in search.values:
        raise RecordError("the answer has no search result")
    return list(dict.fromkeys(_orcid(each.part("orcid-identifier")) for each in search.parts("result")))


def person_named(answer: object) -> Contributor:
    """From ``personal-details``, ``person`` or ``record``. Raises RecordError if the name is not public."""
    person = _without_error(opened(answer, "person"))
    name = person.part("name")
    family, given, credit = (name.part(key).text("value") for key in ("family-name", "given-names", "credit-name"))
    if not (family or given):
        raise RecordError("the answer has no public name")
    others = (each.text("content") for each in person.part("other-names").parts("other-name"))
    return replace(named(family, given), orcid=_orcid(name), aliases=tuple(filter(None, (credit, *others))))


def _without_error(answer: CslItem) -> CslItem:
    if message := answer.text("user-message", "developer-message"):
        raise RecordError(f"ORCID reports an error: {message:.200}")
    return answer


def _orcid(holder: CslItem) -> str:
    path = holder.text("path") or ""
    if not (found := parse_identifier("orcid", path)):
        raise RecordError(f"{path!r:.60} is not an ORCID iD")
    return found.value
