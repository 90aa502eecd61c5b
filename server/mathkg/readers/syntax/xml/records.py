"""The records of an XML file in bounded memory, whether they stand alone, in an OAI-PMH answer or in any wrapper."""

import re
from collections.abc import Callable, Iterator, Sequence
from itertools import islice
from typing import NamedTuple, cast

from lxml import etree

from mathkg.model.entries import Notice, Skipped
from mathkg.model.errors import InputError, Place
from mathkg.readers.files.input_file import InputFile
from mathkg.readers.syntax.xml.doctype import EmptyDtd, with_usual_prefixes
from mathkg.readers.syntax.xml.entities import with_named_characters
from mathkg.readers.syntax.xml.salvage import FAULT, without_broken_records
from mathkg.readers.syntax.xml.text import xml_chunks

Element = etree._Element
_FEED_CHARS = 1 << 12
"""Too few to take the parser from our limit on nesting to its own, whose message names no setting."""


class XmlRecord(NamedTuple):
    """One record's element in an XML file, with its place and any OAI-PMH header."""

    place: Place
    oai_identifier: str | None
    element: Element | None
    """None if the OAI header says that the record is deleted. It is emptied when the next record is asked for."""


def local_name(element: Element) -> str:
    return element.tag.rpartition("}")[2]


def text_of(element: Element) -> str:
    return "".join(cast(Iterator[str], element.itertext())) if len(element) else element.text or ""


def xml_names(file: InputFile) -> list[str]:
    """The local names of the elements near the beginning; none if the file is not XML."""
    return re.findall(r"<(?:[\w.-]+:)?([\w.-]+)[\s/>]", file.head) if file.head.startswith("<") else []


def named_records(file: InputFile, *names: str) -> Iterator[XmlRecord | Skipped | Notice]:
    """The elements of these names. Only a file that turns out broken pays for a second, more careful reading."""

    def is_record(element: Element) -> bool:
        return local_name(element) in names

    given = 0
    try:
        for found in xml_records(file, is_record):
            given += 1
            yield found
    except InputError as error:
        is_the_record = file.named and not set(names).isdisjoint(xml_names(file)[:1])
        if is_the_record or not isinstance(error.__cause__, etree.XMLSyntaxError):
            raise
        yield from islice(xml_records(file, is_record, names), given, None)


def xml_records(
    file: InputFile, is_record: Callable[[Element], bool], salvaging: Sequence[str] = ()
) -> Iterator[XmlRecord | Skipped | Notice]:
    """``is_record`` sees an element before its content is there."""
    events, identifier = _Events(file, salvaging=salvaging), None
    inside: Element | None = None
    for event, element in events:
        if event == "start" and inside is None and (is_record(element) or _is_oai_part(element)):
            inside = element
        elif event == "end" and (inside is None or inside is element):
            if inside is not None:
                identifier = _oai_identifier(element) or identifier
                yield from _found(file.at(f"line {element.sourceline}"), identifier, element, is_record)
            identifier, inside = None if local_name(element) == "record" else identifier, None
            events.release(element)


def check_xml(file: InputFile) -> None:
    """Hold a file to the limits before a parser that has none reads it."""
    events = _Events(file, looking_ahead=True)
    for event, element in events:
        if event == "end":
            events.release(element)


def _is_oai_part(element: Element) -> bool:
    parent = element.getparent()
    names = ("" if parent is None else local_name(parent), local_name(element))
    return names in (("record", "header"), ("record", "metadata"), ("ListIdentifiers", "header"), ("OAI-PMH", "error"))


def _oai_identifier(element: Element) -> str | None:
    return (element.findtext("{*}identifier") or "").strip() if local_name(element) == "header" else None


def _found(
    place: Place, identifier: str | None, element: Element, is_record: Callable[[Element], bool]
) -> Iterator[XmlRecord | Skipped | Notice]:
    if is_record(element):
        yield _record(place, identifier, element)
    elif local_name(element) == "metadata":
        payload = next(filter(is_record, element.iter("{*}*")), None)
        wrong = Skipped(place, "the metadata is empty or in another format than the rest of the file")
        yield wrong if payload is None else _record(place, identifier, payload)
    elif local_name(element) == "error":
        said = f"the OAI-PMH server answered with an error: {element.get('code', '')} {text_of(element).strip()}"
        yield Notice(place, said) if re.search("noRecordsMatch|idDoesNotExist", said) else Skipped(place, said)
    elif element.get("status") == "deleted":
        yield XmlRecord(place, identifier, None)


def _record(place: Place, identifier: str | None, element: Element) -> XmlRecord | Skipped:
    return Skipped(place, fault) if (fault := element.get(FAULT)) else XmlRecord(place, identifier, element)


class _Events:
    def __init__(self, file: InputFile, looking_ahead: bool = False, salvaging: Sequence[str] = ()) -> None:
        self._file = file
        chunks = xml_chunks(file, looking_ahead=looking_ahead)
        chunks = chunks if looking_ahead else with_named_characters(file, with_usual_prefixes(chunks))
        self._chunks = without_broken_records(file, chunks, salvaging) if salvaging else chunks
        self._held = 0
        # Entities and sizes are bounded by our own limits, which have settings; huge_tree lifts libxml2's.
        self._parser = etree.XMLPullParser(
            events=("start", "end"), no_network=True, load_dtd=False,
            resolve_entities="internal",  # type: ignore[arg-type]
            huge_tree=True, remove_comments=True, remove_pis=True, collect_ids=False,
        )  # fmt: skip
        self._parser.resolvers.add(EmptyDtd())

    def __iter__(self) -> Iterator[tuple[str, Element]]:
        limits, depth, line = self._file.options.limits, 0, None
        for _ in self._fed():
            for event, element in cast(Iterator[tuple[str, Element]], self._parser.read_events()):
                depth, line = depth + (1 if event == "start" else -1), element.sourceline
                if depth > limits.max_nesting_depth:
                    raise limits.refusal(self._file.at(f"line {line}"), "nested too deeply", "max_nesting_depth")
                yield event, element
            limits.check_record(self._file.at(f"line {line or 1}"), self._held)

    def release(self, element: Element) -> None:
        self._held = 0
        element.clear()
        while element.getprevious() is not None and (parent := element.getparent()) is not None:
            del parent[0]

    def _fed(self) -> Iterator[None]:
        try:
            for chunk in self._chunks:
                for start in range(0, len(chunk), _FEED_CHARS):
                    self._parser.feed(piece := chunk[start : start + _FEED_CHARS])
                    self._held += len(piece)
                    yield
            self._parser.close()
        except etree.XMLSyntaxError as error:
            cause = "the XML is broken or cut short: " + re.sub(r", line \d+, column \d+$", "", str(error.msg))
            raise InputError(self._file.at(f"line {error.lineno}"), cause) from error
        yield
