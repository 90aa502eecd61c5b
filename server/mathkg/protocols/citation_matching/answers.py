"""Hits in the three shapes that zbMATH's clients read."""

import json
import re
from typing import Any

from flask import Response

from mathkg.model.people import Role
from mathkg.search.matching.citation import Citation
from mathkg.services.matching.hits import Hit

Json = dict[str, Any]


def probability_of(score: float) -> float:
    """The least probability that has this score."""
    return (score + 5) / 20 if score > 0 else 0


def results(found: list[Any]) -> Response:
    """Indented, since some clients read it line by line."""
    return Response(json.dumps({"results": found}, indent=2), mimetype="application/json")


def match_hit(hit: Hit) -> Json:
    record, probability, de = hit.record, hit.match.probability, hit.record.identifier("de")
    arxiv, cited = record.identifier("arxiv"), Citation.of_record(record)
    own_id = f"arXiv:{arxiv}" if arxiv else de or str(hit.match.number)
    return {
        "score": max(0.0, 20 * probability - 5),
        "probability": probability,
        "zbl_id": record.identifier("zbl") or record.identifier("jfm") or own_id,
        **({"arxiv_id": arxiv} if arxiv else {}),
        "title": record.title or "",
        "source": record.citation or ", ".join(filter(None, (cited.journal, cited.volume, cited.pages, cited.year))),
        "pagination": record.pages or "",
        "year": record.year or "",
        "authors": "; ".join(_authors(hit)),
        "de": int(de) if de else None,
        "iri": hit.iri,
    }


def mathoverflow_hit(hit: Hit) -> Json:
    prefixes = {"doi": "http://dx.doi.org/", "arxiv": "http://www.arxiv.org/abs/"}
    links = [prefixes[kind] + value for kind, values in _external_ids(hit).items() for value in values]
    year = re.search("[0-9]{4}", hit.record.year or "")
    return match_hit(hit) | {"year": int(year[0]) if year else None, "links": links or [hit.iri]}


def mathoverflow_v2_hit(hit: Hit) -> Json:
    plain, record = match_hit(hit), hit.record
    in_zbmath = any(map(record.identifier, ("zbl", "jfm", "de")))
    parts = ("title", "short_title", "volume", "issue")
    return plain | {
        "zbl_link": f"https://zbmath.org/?q=an:{plain['zbl_id']}" if in_zbmath else hit.iri,
        "authors": _authors(hit),
        "serial": {part: getattr(record.series[0], part) for part in parts} if record.series else None,
        "external_ids": _external_ids(hit),
        "document_type": record.item_type,
    }


def _authors(hit: Hit) -> list[str]:
    return [person.name for person in hit.record.in_role(Role.AUTHOR) or hit.record.in_role(Role.EDITOR) if person.name]


def _external_ids(hit: Hit) -> dict[str, list[str]]:
    return {kind: [value] for kind in ("doi", "arxiv") if (value := hit.record.identifier(kind))}
