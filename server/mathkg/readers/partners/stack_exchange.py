"""``Posts.xml`` from the data dump of a Stack Exchange site, such as MathOverflow."""

from collections.abc import Iterator

from mathkg.model.errors import InputError
from mathkg.model.identifiers import identifiers_in_text
from mathkg.model.stated_links import StatedLink
from mathkg.readers.files.input_file import InputFile
from mathkg.readers.partners.markup import text_and_addresses
from mathkg.readers.syntax.xml.records import XmlRecord, local_name, xml_names, xml_records

_QUESTION, _ANSWER = "1", "2"


def recognises(file: InputFile) -> bool:
    return xml_names(file)[:1] == ["posts"]


def read(file: InputFile) -> Iterator[StatedLink]:
    for record in xml_records(file, lambda element: local_name(element) == "row"):
        post = record.element if isinstance(record, XmlRecord) else None
        if post is None or not (number := post.get("Id")):
            raise InputError(record.place, "the post has no Id")
        if post.get("PostTypeId", _QUESTION) in (_QUESTION, _ANSWER):
            title, created = post.get("Title"), post.get("CreationDate", "")[:10] or None
            for identifier in identifiers_in_text(text_and_addresses(post.get("Body", ""))):
                yield StatedLink(record.place, number, (str(identifier),), title, created)
