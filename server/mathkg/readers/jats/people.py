"""Contributors, with the affiliations that they hold or point to."""

import unicodedata
from dataclasses import replace

from mathkg.model.identifiers import parse_identifier
from mathkg.model.jats import name_parts, web_url
from mathkg.model.names import parse_name
from mathkg.model.people import Contributor, Role
from mathkg.model.wording import Form, Variant
from mathkg.readers.jats.elements import attribute, custom, every, language, said, texts, url
from mathkg.readers.jats.text import text
from mathkg.readers.syntax.xml.records import Element, local_name

NAMES = ("name", "string-name", "collab")

_ISSUE_EDITORS = ("issue-editor", "guest-editor")
_ROLES = {role.value: role for role in Role} | {"aut": Role.AUTHOR, "edt": Role.EDITOR, "trl": Role.TRANSLATOR}
_AUTHORITIES = {"idref": "https://www.idref.fr/", "viaf": "https://viaf.org/viaf/", "isni": "https://isni.org/isni/"}


def contributors(meta: Element, *, of_issue: bool = False) -> tuple[Contributor, ...]:
    """The item's own people, or the editors of the issue or volume that holds an article."""
    is_article = local_name(meta) == "article-meta"
    chosen = (c for c in every(meta, "contrib-group/contrib") if (is_article and _edits_issue(c)) == of_issue)
    affiliations = {aff.get("id"): aff for aff in every(meta, ".//aff", ".//aff-alternatives")}
    is_ours = bool(custom(meta, "item-type"))  # What mathkg wrote as one string reads back as one.
    return tuple(filter(None, (_contributor(contrib, affiliations, is_ours) for contrib in chosen)))


def role(stated: str | None) -> Role:
    word = (stated or "author").lower().removesuffix("s")
    if word.endswith("author") or word.startswith("corresp"):  # Such as "presenting-author".
        return Role.AUTHOR
    return _ROLES.get(word) or (Role.EDITOR if word.endswith("editor") else Role.OTHER)


def named(element: Element) -> Contributor | None:
    """The person or body in one of ``NAMES``."""
    if local_name(element) == "collab":
        name = text(element, lambda child: local_name(child) == "contrib-group")
        return Contributor(name, is_organisation=True) if name else None
    family, given, suffix = said(element, "surname"), said(element, "given-names"), said(element, "suffix")
    if not (family or given):
        if not (printed := text(element)) or not (parts := name_parts(printed)):
            return Contributor(printed) if printed else None
        family, given = parts
    return Contributor(", ".join(filter(None, (family, given))), family=family, given=given, suffix=suffix)


def name_only(person: Contributor) -> Contributor:
    """A person as the book that holds a document names them."""
    return Contributor(
        person.name, person.role, family=person.family, given=person.given, suffix=person.suffix,
        is_organisation=person.is_organisation,
    )  # fmt: skip


def _edits_issue(contrib: Element) -> bool:
    stated, group = _stated_role(contrib), attribute(contrib.getparent(), "content-type")
    return stated in _ISSUE_EDITORS or (role(stated) is Role.EDITOR and group in ("volume", "issue"))


def _preference(name: tuple[Element, Contributor]) -> tuple[bool, ...]:
    """Sorts alternative names: the primary one, then one in parts, in the Latin script that other sources use."""
    element, person = name
    use, in_parts = attribute(element, "specific-use"), bool(every(element, "surname"))
    is_latin = any(unicodedata.name(letter, "").startswith("LATIN") for letter in person.name or "")
    return use != "primary", use == "display", not in_parts, in_parts and not is_latin


def _in_parts(person: Contributor) -> Contributor:
    return person if person.family or person.given or person.is_organisation else parse_name(person.name or "")


def _stated_role(contrib: Element) -> str | None:
    group = attribute(contrib.getparent(), "content-type")
    return attribute(contrib, "contrib-type") or (group if role(group) is not Role.OTHER else None)


def _contributor(contrib: Element, affiliations: dict[str | None, Element], as_written: bool) -> Contributor | None:
    holders = [contrib, *every(contrib, "name-alternatives", "collab-alternatives")]
    elements = (child for holder in holders for child in holder.iterchildren(*("{*}" + name for name in NAMES)))
    if not (names := [(element, person) for element in elements if (person := named(element))]):
        return None
    names.sort(key=_preference)
    ids = [
        (attribute(e, "contrib-id-type", "ext-link-type") or "", text(e) or "") for e in every(contrib, "contrib-id")
    ]
    ids += [("", url(link) or text(link) or "") for link in every(contrib, "uri", "ext-link")]
    ids = [(kind.lower(), value) for kind, value in ids if value]
    orcids = {value: parse_identifier("orcid", value) for kind, value in ids if "orcid" in (kind + value).lower()}
    return replace(
        names[0][1] if as_written else _in_parts(names[0][1]),
        role=role(_stated_role(contrib)),
        transliterations=tuple(
            Variant(person.name or "", Form.ALTERNATIVE, language(element), attribute(element, "specific-use"))
            for element, person in names[1:]
        ),
        affiliations=_affiliations(contrib, affiliations),
        address=", ".join(texts(contrib, "address")) or None,
        orcid=next((found.value for found in orcids.values() if found), None),
        codes=tuple(value for kind, value in ids if kind == "zbmath"),
        uris=tuple(_uri(kind, value) for kind, value in ids if kind != "zbmath" and not orcids.get(value)),
    )


def _uri(kind: str, value: str) -> str:
    uri = value if web_url(value) or not kind else _AUTHORITIES.get(kind, f"{kind}:") + value
    return web_url(uri) or uri


def _affiliations(contrib: Element, by_id: dict[str | None, Element]) -> tuple[str, ...]:
    pointers = (key for holder in (contrib, *every(contrib, "xref")) for key in holder.get("rid", "").split())
    found = [*every(contrib, "aff", "aff-alternatives"), *(by_id[key] for key in pointers if key in by_id)]
    found = found or [aff for aff in every(contrib.getparent(), "aff") if not aff.get("id")]
    single = (next(aff.iter("{*}aff"), aff) for aff in found)
    return tuple(dict.fromkeys(filter(None, (text(aff, _is_label) for aff in single))))


def _is_label(element: Element) -> bool:
    parent = element.getparent()
    leads = parent is not None and element.getprevious() is None and not (parent.text or "").strip()
    return local_name(element) == "label" or (local_name(element) == "sup" and leads)
