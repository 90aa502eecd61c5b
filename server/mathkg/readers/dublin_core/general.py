"""A Record from the Dublin Core of any repository, with the conventions of OJS, DSpace, EPrints, arXiv and DML-DC."""

import re
from dataclasses import replace

from mathkg.model.identifiers import identifier_set
from mathkg.model.languages import language_name
from mathkg.model.record import Classification, ItemType, Keyword, Record
from mathkg.model.wording import Form, Variant
from mathkg.readers.dublin_core.fields import Fields
from mathkg.readers.dublin_core.people import people
from mathkg.readers.dublin_core.pointers import pointers_in
from mathkg.readers.dublin_core.venues import with_venue
from mathkg.readers.fields.item_types import item_type_named
from mathkg.readers.fields.keywords import split_keywords
from mathkg.readers.fields.subjects import bare_codes, leading_codes

_DATE = re.compile(r"[0-9]{4}(-[0-9]{2}){0,2}(?=$|T)")
_MOMENT = re.compile(r"[0-9-]{10}T(?!00:00:00)[0-9:]{8}")
_COMMENT = "Comment:"
_REMARK = re.compile(
    r"Comment:|This is (?:the|an?) (?:[\w'-]+ ){0,3}(?:version|manuscript)\b|Made available in DSpace|Submitted by "
    r"|Approved for entry into archive|Includes bibliograph|Thesis \(|(?:Non[- ]?)?Peer[- ]?[Rr]eviewed$"
    r"|(?:Intern|N)ational audience$"
    r"|Th(?:is|e) (?:work|research|study|project) (?:was|is|has been) (?:\w+ly |in part )?(?:supported|funded)\b"
)
_COMMA_BETWEEN_WORDS = r"(?<=[^\W\d]{2}),(?=[^\W\d]{2})"


def general_record(fields: Fields) -> Record:
    if not fields.is_arxiv:  # Its text is TeX, in which "&" and "<" mean other things.
        fields.remove_html()
    pointers, (contributors, unnamed) = pointers_in(fields), people(fields)
    title, *other_titles = list(dict.fromkeys(fields.values["title"])) or [Variant("")]
    (classifications, keywords), (abstracts, comments) = _subjects(fields), _descriptions(fields)
    record = Record(
        identifiers=identifier_set(pointers.identifiers),
        item_type=_item_type(fields),
        title=title.text or None,
        title_language=title.language,
        other_titles=tuple(_other_title(each, title) for each in other_titles if each.text != title.text),
        contributors=contributors,
        languages=tuple(dict.fromkeys(language_name(text) or text for text in fields.texts("language"))),
        classifications=classifications,
        keywords=keywords,
        abstracts=abstracts,
        links=tuple(pointers.links),
        related=tuple(pointers.related),
        licences=tuple(dict.fromkeys(fields.texts("rights"))),
        notes=(*comments, *pointers.notes, *unnamed),
    )
    record = _dated(with_venue(record, fields, pointers), fields)
    physical = (f"{name.title()}: {text}" for name in ("coverage", "format") for text in fields.texts(name))
    return replace(record, notes=(*record.notes, *dict.fromkeys(physical)))


def _dated(record: Record, fields: Fields) -> Record:
    """The earliest date is that of publication, unless it is a moment of deposit or OJS names the issue's year."""
    texts = list(dict.fromkeys([*fields.texts("issued"), *fields.texts("date")]))
    dated = sorted(
        (bool(_MOMENT.match(text)), found[0], text)
        for text in texts
        if (found := re.search(r"[0-9]{4}.*", text)) and "embargo" not in text.lower()
    )
    is_deposit, from_year, first = dated[0] if dated else (True, "", "")
    year = first if re.fullmatch(r"[0-9]{4}/[0-9]{2,4}", first) else from_year[:4]
    cited = next((series.year for series in record.series), None)
    if cited and cited != year and (is_deposit or fields.is_ojs):
        year, first = cited, ""
    iso, others = _DATE.match(first), (f"Other date: {text}" for text in texts if text != first)
    return replace(record, year=year or None, date=iso[0] if iso and iso[1] else None, notes=(*record.notes, *others))


def _descriptions(fields: Fields) -> tuple[tuple[Variant, ...], list[str]]:
    """The abstracts and the comments. arXiv gives one abstract, and no longer marks the comment that follows it."""
    given = list(dict.fromkeys([*fields.values["abstract"], *fields.values["description"]]))
    if fields.is_arxiv and not any(each.language for each in given):
        abstracts = [each for each in given if not each.text.startswith(_COMMENT)][:1]
    else:
        abstracts = [each for each in given if not _REMARK.match(each.text)]
    comments = (each.text.removeprefix(_COMMENT).strip() for each in given if each not in abstracts)
    return tuple(abstracts), list(filter(None, comments))


def _subjects(fields: Fields) -> tuple[tuple[Classification, ...], tuple[Keyword, ...]]:
    classes, keywords = list[Classification](), list[Keyword]()
    for subject in fields.values["subject"]:
        codes, rest = leading_codes(subject.text)
        classes += codes
        separators = () if fields.is_arxiv else (";", "," if fields.is_ojs else _COMMA_BETWEEN_WORDS)
        for word in split_keywords(rest, *separators):
            classes += (codes := bare_codes(word))
            keywords += [] if codes else [Keyword(word, subject.language)]
    return tuple(dict.fromkeys(classes)), tuple(dict.fromkeys(keywords))


def _other_title(other: Variant, title: Variant) -> Variant:
    return replace(other, form=Form.ALTERNATIVE if other.language in (None, title.language) else Form.TRANSLATED)


def _item_type(fields: Fields) -> ItemType | None:
    stated = next(filter(None, map(_type_named, fields.texts("type"))), None)
    return stated or (ItemType.PREPRINT if fields.is_arxiv else None)


def _type_named(text: str) -> ItemType | None:
    if text.lower() in ("conference or workshop item", "conference item"):
        return ItemType.CONFERENCE_PAPER
    return item_type_named(text.removeprefix("doc-type:").partition(" (")[0])
