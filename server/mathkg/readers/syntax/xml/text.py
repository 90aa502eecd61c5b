"""XML text made safe to hand to a parser."""

import re
from collections.abc import Iterator

from mathkg.model.errors import InputError
from mathkg.readers.files.input_file import InputFile
from mathkg.readers.syntax.text import cleaned, text_chunks

_DECLARATION = re.compile(r"^\s*(<\?xml\s[^>]*\?>)?")
_ENTITY = re.compile(r"""<!ENTITY\s*(?:%\s*)?([^\s"'>]+)([^"'>]*)("[^"]*"|'[^']*')""")
_CHARACTER = re.compile(r"&#(?:x([0-9a-fA-F]{1,5})|([0-9]{1,6}));")
_UNPARSED = re.compile(r"""<!ENTITY\s+[\w.:-]+\s+(?:SYSTEM|PUBLIC)(?:\s+(?:"[^"<]*"|'[^'<]*')){1,2}\s+NDATA\s[^<>]*>""")
"""How publishers list an article's figures. No text can refer to such an entity."""
_MARK = "<!ENTITY"


def xml_chunks(file: InputFile, *, looking_ahead: bool = False) -> Iterator[str]:
    """The text without its declaration, whose encoding no longer holds, and with no entity that could do harm."""
    chunks = text_chunks(file, looking_ahead=looking_ahead)
    text = _DECLARATION.sub(_line_ends, next(chunks), count=1)
    text = _UNPARSED.sub(_line_ends, text)
    _check_entities(file, text)
    for chunk in chunks:
        if _MARK in text[1 - len(_MARK) :] + chunk:
            raise InputError(file.at(), "an XML entity is declared too far from the beginning")
        whole, cut = _before_open_reference(text)
        yield _without_illegal_references(file, whole)
        text = cut + chunk
    yield _without_illegal_references(file, text)


def _line_ends(found: re.Match[str]) -> str:
    return "\n" * found[0].count("\n")


def _check_entities(file: InputFile, text: str) -> None:
    declared, sizes = _ENTITY.findall(text), dict[str, int]()
    if len(declared) != text.count(_MARK):
        raise InputError(file.at(), "the declaration of an XML entity is malformed or too long")
    for name, external, value in declared:
        if external.strip():
            raise InputError(file.at(), f"the XML entity {name} refers to another file, which is never read")
        sizes[name] = len(value) + sum(sizes.get(used, 0) for used in re.findall(r"&([^&;]+);", value))
        if sizes[name] > file.options.limits.max_entity_chars:
            raise file.options.limits.refusal(file.at(), f"the XML entity {name} is too long", "max_entity_chars")


def _before_open_reference(text: str) -> tuple[str, str]:
    start = text.rfind("&", -10)
    return (text, "") if start < 0 else (text[:start], text[start:])


def _without_illegal_references(file: InputFile, text: str) -> str:
    def replacement(found: re.Match[str]) -> str:
        character = chr(int(found[1], 16) if found[1] else int(found[2]))
        return found[0] if (legal := cleaned(file, character)) == character else legal

    return _CHARACTER.sub(replacement, text)
