"""Authors: the persons who have a zbMATH author code."""

import re
from collections.abc import Sequence
from urllib.parse import quote

from mathkg.graph.frequencies import Frequencies, frequencies, ranked
from mathkg.model.names import name_parts
from mathkg.model.people import Contributor
from mathkg.protocols.zbmath.entities.entity import Entity, Json
from mathkg.protocols.zbmath.entities.profiled import (
    SERVED,
    Answers,
    Finder,
    commonest,
    in_field,
    in_section,
    key_of,
    main_fields,
)
from mathkg.search.kinds import PERSONS
from mathkg.search.languages.fields import SearchField, Term, between, either, key, spelled_as, stated_or_shown, words
from mathkg.search.tree import EVERYTHING, NOTHING, Node
from mathkg.store.snapshot import Snapshot

_external_id = key("external_id", spelled_as("orcid"))


def _reviewing(term: Term) -> Node:
    return EVERYTHING if term.text.lower() in ("z", "reviewer") else NOTHING


_FIELDS = (
    SearchField("any", "Anywhere", either(words("name", "spelling", "award"), key("code"), _external_id)),
    SearchField("ai", "Author code", key("code"), ("author_code",)),
    SearchField("au", "Author name", words(), ("author_name",)),
    SearchField("aw", "Award", words("award")),
    SearchField("cc", "Main fields", stated_or_shown("field", in_field, in_section, "author_code", "code")),
    SearchField("co", "Collective code", key("collective")),
    SearchField("en", "External ID", _external_id, ("external_id",)),
    SearchField("fn", "Given name", words("given")),
    SearchField("ln", "Family name", words("family")),
    SearchField("py", "Year", stated_or_shown("year", between("year"), between("year"), "author_code", "code")),
    SearchField(
        "rv",
        "Reviewer ID",
        stated_or_shown("reviewer_id", key("reviewer_id"), key("reviewer_id"), "reviewer_id", "code"),
        ("reviewer_id",),
    ),
    SearchField("st", "State", stated_or_shown("state", key("state"), _reviewing, "reviewer_id", "code")),
)


def _computed(snapshot: Snapshot, iris: Sequence[str]) -> list[Json]:
    counted = frequencies(snapshot, iris, "person", "person-names")
    return [_author(key_of(iri), counted[iri]) for iri in iris]


def _author(code: str, counted: Frequencies) -> Json:
    return {
        "aliases": [],
        "awards": [],
        "code": code,
        "collective_of": [],
        "external_ids": [{"external_id": orcid, "type": "orcid"} for orcid in sorted(counted["orcid"])],
        "further_spellings": [],
        "main_fields": main_fields(counted["field"], lambda share: str(round(share, 2))),
        "in_collective": [],
        "name": commonest(counted["name"]),
        "reviewer": commonest(counted["reviewer"]),
        "spellings": [_spelling(name, count) for name, count in ranked(counted["spelling"])],
        "states": [["z", "reviewer"]] if counted["reviewer"] else [],
        "zbmath_url": f"https://zbmath.org/authors/{quote(code)}",
    }


def _spelling(name: str, count: int) -> Json:
    family, given = name_parts(Contributor(name))
    initials = " ".join(word[0] for word in re.findall(r"\w+", given or "")) or None
    return {"count": count, "first_name": given, "initials": initials, "last_name": family, "name": name}


_find = Finder(PERSONS, either(key("code"), key("former_code")))
AUTHOR = Entity("author", PERSONS, _FIELDS, SERVED, "code", _find, Answers(_computed))
