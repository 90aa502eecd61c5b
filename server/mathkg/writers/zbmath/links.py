"""A link in the shape of zbMATH's Links API, which is close to Scholix but is not Scholix."""

from collections.abc import Mapping, Sequence
from typing import Any

from mathkg.model.links import Partner

Aspects = Mapping[str, Sequence[str]]

_TYPES = {"j": "journal_article", "a": "serial_article", "b": "book"}
_TYPES_BY_CLASS = {"AcademicArticle": "journal_article", "Preprint": "preprint"}
_SERIAL_ARTICLES = ("ConferencePaper", "BookSection")


def link_object(partner: Partner, external_id: str, number: int, link: Aspects, target: Aspects) -> dict[str, Any]:
    provider, day, year = _first(link, "provider") or "mathkg", _first(link, "date"), _first(target, "year")
    code = _first(target, "zbl") or _first(target, "jfm") or _first(target, "de") or str(number)
    publisher = {"Name": partner.display_name, "Identifier": _id(partner.name, partner.scheme, partner.url)}
    return {
        "Source": {
            "Identifier": _id(external_id, partner.scheme, partner.item_url(external_id)),
            "Type": str({"Name": f"{partner.display_name} reference"}),
            "Title": _first(link, "title"),
            "Publisher": publisher,
        },
        "Target": {
            "Identifier": _zbmath_id(code),
            "Type": {"Name": _type_name(target), "Subtype": " ".join(target.get("code", ()))},
            "PublicationDate": int(year) if year else None,
        },
        "LinkPublicationDate": day and (day.removesuffix("Z") if "T" in day else f"{day}T00:00:00"),
        "LinkProvider": {"provider_name": provider, "identifier": _zbmath_id(provider)},
        "RelationshipType": "isRelatedTo",
    }


def partner_object(partner: Partner) -> dict[str, str]:
    return {"name": partner.name, "display_name": partner.display_name, "scheme": partner.scheme, "url": partner.url}


def _type_name(target: Aspects) -> str | None:
    if stated := _TYPES.get(_first(target, "type code") or ""):
        return stated
    kind = (_first(target, "type") or "").replace("#", "/").rpartition("/")[2]
    return _TYPES_BY_CLASS.get(kind, "serial_article" if kind in _SERIAL_ARTICLES else "book") if kind else None


def _first(aspects: Aspects, name: str) -> str | None:
    return next(iter(aspects.get(name, ())), None)


def _id(value: str, scheme: str, url: str | None) -> dict[str, str | None]:
    return {"ID": value, "IDScheme": scheme, "IDURL": url}


def _zbmath_id(value: str) -> dict[str, str | None]:
    return _id(value, "zbMATH scheme", "https://zbmath.org/")
