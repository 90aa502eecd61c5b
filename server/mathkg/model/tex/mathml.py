"""One formula as MathML. The converter's tree is copied through lists of what is allowed, as TeX can hold links."""

import re
from functools import lru_cache
from html import escape, unescape
from typing import NamedTuple
from xml.etree.ElementTree import Element

from mathkg.model.tex.prose import prose_in_formula

NAMESPACE = "http://www.w3.org/1998/Math/MathML"
_ELEMENT = re.compile(
    r"m(i|n|o|text|space|row|frac|sqrt|root|style|padded|phantom|enclose|sub|sup|subsup|under|over|underover|table|tr|td)"
)
_ATTRIBUTE = re.compile(
    r"accent|accentunder|columnalign|displaystyle|fence|form|largeop|linethickness|mathvariant|movablelimits|notation"
    r"|separator|stretchy"
)
_SIZE_ATTRIBUTE = re.compile(r"width|[lr]space|m(in|ax)size")
_SMALL_SIZE = re.compile(r"[0-3](\.[0-9]+)?em")
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_DEFINITION = re.compile(r"\\([gex]?def|let|(re)?new(command|environment)|DeclareMathOperator)(?![a-zA-Z])")
_OLDER_NAMES = {
    "Bbb": "mathbb", "bold": "mathbf", "cal": "mathcal", "Cal": "mathcal", "scr": "mathscr", "germ": "mathfrak",
    "frak": "mathfrak", "roman": "mathrm", "ssf": "mathsf",
}  # fmt: skip
_SIGN_NAMES = {"sp": "^", "sb": "_", "gtr": ">"}
_REPAIRS = (
    (re.compile(r"(\\math(?:bb|cal|scr|frak|bf))\s+([A-Za-z])"), r"\1{\2}"),  # or the converter keeps the plain letter
    (re.compile(r"<[Bb]>(\w+)</[Bb]>"), r"\\mathbf{\1}"),
    (re.compile(r"\^\(([\w+-]+)\)"), r"^{\1}"),
    (re.compile("&lt;"), "<"),
    (re.compile("&gt;"), ">"),
)


class Node(NamedTuple):
    tag: str
    attributes: dict[str, str]
    text: str
    children: list["Node"]


def to_mathml(tex: str, *, display: bool = False) -> str | None:
    """A ``math`` element in canonical XML for a formula without its delimiters, or None if that is not understood."""
    if not (tree := formula_tree(tex)):
        return None
    attributes = {"xmlns": NAMESPACE, "alttext": " ".join(_NOT_XML.sub("", tex).split())}
    return _written(Node("math", attributes | ({"display": "block"} if display else {}), "", tree.children))


@lru_cache(maxsize=4096)
def formula_tree(tex: str) -> Node | None:
    from latex2mathml.converter import convert_to_element  # slow to import

    if not tex.strip() or _DEFINITION.search(tex):  # A few definitions can expand without bound.
        return None
    try:
        return _inert(convert_to_element(_repaired(tex)))
    except Exception:  # latex2mathml's errors have no common class, and bad TeX also trips it up in other ways
        return None


def _repaired(tex: str) -> str:
    """Without the AMS-TeX names, and the bits of HTML, that older data has."""
    tex = re.sub(r"\\([a-zA-Z]+|.)", _modern, tex)
    for pattern, replacement in _REPAIRS:
        tex = pattern.sub(replacement, tex)
    return tex


def _modern(macro: re.Match[str]) -> str:
    return _SIGN_NAMES.get(macro[1]) or "\\" + _OLDER_NAMES.get(macro[1], macro[1])


def _inert(element: Element, depth: int = 0) -> Node:
    if depth > 60:
        raise RecursionError
    tag = element.tag if _ELEMENT.fullmatch(element.tag) else "mrow"
    attributes = {name: value for name, value in sorted(element.attrib.items()) if _is_inert(name, value)}
    return Node(tag, attributes, _text(element), [_inert(child, depth + 1) for child in element])


def _is_inert(name: str, value: str) -> bool:
    if _SIZE_ATTRIBUTE.fullmatch(name):
        return bool(_SMALL_SIZE.fullmatch(value))
    return bool(_ATTRIBUTE.fullmatch(name) and re.fullmatch(r"[a-z0-9 -]+", value))


def _text(element: Element) -> str:
    """The converter leaves character references, unknown macros and the TeX inside ``\\text`` as they are."""
    text = _NOT_XML.sub("", re.sub(r"&#x[0-9A-Fa-f]+;", lambda found: unescape(found[0]), element.text or ""))
    return prose_in_formula(text) if element.tag == "mtext" or (text.startswith("\\") and text[1:]) else text


def _written(node: Node) -> str:
    attributes = "".join(f' {name}="{_quoted(value)}"' for name, value in node.attributes.items())
    return f"<{node.tag}{attributes}>{escape(node.text, False)}{''.join(map(_written, node.children))}</{node.tag}>"


def _quoted(value: str) -> str:
    return value.replace("&", "&amp;").replace("<", "&lt;").replace('"', "&quot;")
