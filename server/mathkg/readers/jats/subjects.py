"""An item's keywords and MSC codes, wherever its publisher puts them."""

from collections.abc import Iterator

from mathkg.model.record import Classification, Keyword
from mathkg.readers.fields.keywords import split_keywords
from mathkg.readers.fields.subjects import bare_codes, labelled_codes, leading_codes, names_msc, version_in
from mathkg.readers.jats.elements import every, language, said, texts
from mathkg.readers.jats.text import text
from mathkg.readers.syntax.xml.records import Element, local_name

_LABELS = ("kwd-group-type", "subj-group-type", "vocab", "vocab-identifier", "content-type", "specific-use")
_TERMS = (".//kwd", ".//compound-kwd", "unstructured-kwd-group", "subject", "compound-subject")
_PROSE = ("abstract", "trans-abstract", "author-notes/fn", "title-group/fn-group/fn", "notes")


def subjects(item: Element, meta: Element) -> tuple[tuple[Classification, ...], tuple[Keyword, ...]]:
    """The codes and the keywords. A term in an MSC group that is no code is kept as a keyword."""
    classes, keywords = list[Classification](), list[Keyword]()
    for group in every(meta, "kwd-group", ".//subj-group"):
        for term in every(group, *_TERMS):
            codes, words = _read(term, _msc_label(term) or _msc_label(group))
            classes += codes
            if local_name(group) == "kwd-group" or _msc_label(group):
                keywords += (Keyword(word, language(group, inherited=True)) for word in words)
    for listed in every(meta, "ams-meta-group/msc"):
        codes, _ = leading_codes(" ".join(texts(listed, "primary/key", "secondary/key")), are_codes=True)
        classes += _in_version(codes, listed.get("scheme", ""))
    return tuple(dict.fromkeys(classes or _codes_elsewhere(item, meta))), tuple(dict.fromkeys(keywords))


def _msc_label(element: Element) -> str | None:
    """All that an element calls itself, if that names the MSC."""
    labels = [*(element.get(name, "") for name in _LABELS), *texts(element, "title", "label")]
    return " ".join(labels) if any(map(names_msc, labels)) else None


def _read(term: Element, msc_label: str | None) -> tuple[list[Classification], list[str]]:
    codes, words = list[Classification](), list[str]()
    for part in _parts(term):
        found, rest = leading_codes(part, are_codes=True) if msc_label else (bare_codes(part), "")
        codes += _in_version(found, msc_label or "")
        words += [part] if rest or not found else []
    # The other part of a compound is the wording of its class.
    return codes, [] if codes and local_name(term).startswith("compound") else words


def _parts(term: Element) -> list[str]:
    if (name := local_name(term)).startswith("compound"):
        return list(texts(term, f"{name}-part"))
    whole = text(term) or ""
    return split_keywords(whole, ";", ",") if name == "unstructured-kwd-group" else [whole] if whole else []


def _codes_elsewhere(item: Element, meta: Element) -> Iterator[Classification]:
    for pair in every(meta, "custom-meta-group/custom-meta", "custom-meta-wrap/custom-meta"):
        if names_msc(name := said(pair, "meta-name") or ""):
            codes, _ = leading_codes(said(pair, "meta-value") or "", are_codes=True)
            # A lone number may be anything that the AMS counts, or the version.
            yield from _in_version([each for each in codes if not each.code.endswith("-XX")], name)
    for prose in (*every(meta, *_PROSE), *every(item, "front/notes", "front/fn-group/fn", "back/fn-group/fn")):
        yield from labelled_codes(text(prose) or "")


def _in_version(codes: list[Classification], label: str) -> list[Classification]:
    return [Classification(each.code, each.version or version_in(label)) for each in codes]
