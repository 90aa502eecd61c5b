"""The text of a CSL variable, in which styles allow some HTML and publishers leave JATS and MathML."""

import html
import re

from lxml import etree

from mathkg.readers.jats.formulas import formula_text
from mathkg.readers.syntax.text import ILLEGAL

_PREFIX = re.compile(r"(?<=<)(/?)(?:jats|mml):")
_FORMULA = re.compile(r"<(inline-formula|disp-formula|math|tex-math)\b(?:(?!<\1\b).)*?</\1>", re.S)
_SCRIPT = re.compile(r"<su([bp])>([^<>]*)</su\1>")
_ATTRIBUTES = r"""(?:\s+[\w:-]+=(?:"[^"<]*"|'[^'<]*'))*\s*/?>"""
_BLOCK = re.compile(rf"<title>Abstract</title>|</?(?:p|sec|title|br){_ATTRIBUTES}")
_INLINE = re.compile(rf"</?(?:i|b|u|em|strong|sc|scp|tt|span|su[bp]|italic|bold|ext-link|monospace){_ATTRIBUTES}", re.I)
_ENTITY = re.compile(r"&#?\w{1,30};")


def unmarked(text: str) -> str:
    """Paragraphs are separated by an empty line. A ``<`` that begins no known tag is text."""
    text = _FORMULA.sub(_formula, _PREFIX.sub(r"\1", text))
    text = _SCRIPT.sub(lambda found: rf"\({'_' if found[1] == 'b' else '^'}{{{found[2]}}}\)", text)
    text = without_entities(_INLINE.sub("", _BLOCK.sub("\n\n", text)))
    paragraphs = (" ".join(paragraph.split()) for paragraph in text.split("\n\n"))
    return "\n\n".join(filter(None, paragraphs))


def without_entities(text: str) -> str:
    """With a character for each reference such as ``&amp;``."""
    return ILLEGAL.sub("", _ENTITY.sub(lambda found: html.unescape(found[0]), text))


def _formula(found: re.Match[str]) -> str:
    try:
        return formula_text(etree.fromstring(found[0])) or ""
    except etree.XMLSyntaxError:
        return re.sub(r"<[^<>]*>", "", found[0])
