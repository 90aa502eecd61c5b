"""Formulas, which JATS gives as TeX, as MathML or as both."""

import re
from collections.abc import Iterable

from lxml import etree

from mathkg.model.jats import MATHML
from mathkg.model.wording import Formula
from mathkg.readers.syntax.xml.records import Element, local_name, text_of

FORMULA_NAMES = ("inline-formula", "disp-formula", "alternatives", "tex-math", "math")

_DELIMITED = re.compile(r"\$.*\$|\\\(.*\\\)|\\\[.*\\\]", re.S)
_DOUBLE_DOLLARS = re.compile(r"\$\$((?:(?!\$\$).)+)\$\$", re.S)
_DOCUMENT = re.compile(r"\\documentclass.*\\begin\{document\}(.*)\\end\{document\}", re.S)
_COMMENT = re.compile(r"(?<!\\)%[^\n]*\n")
_LAYOUTS = {
    "msup": "{}^{{{}}}", "msub": "{}_{{{}}}", "msubsup": "{}_{{{}}}^{{{}}}", "mfrac": r"\frac{{{}}}{{{}}}",
    "mover": "{}^{{{}}}", "munder": "{}_{{{}}}", "munderover": "{}_{{{}}}^{{{}}}", "mroot": r"\sqrt[{1}]{{{0}}}",
}  # fmt: skip
_PRESENTATION = re.compile(
    r"math|none|m(i|n|o|s|text|space|row|frac|sqrt|root|style|padded|phantom|fenced|enclose|sub|sup|subsup|under|over"
    r"|underover|multiscripts|prescripts|table|labeledtr|tr|td)"
)
_INERT_ATTRIBUTE = re.compile(
    r"alttext|display|displaystyle|mathvariant|accent|accentunder|open|close|separators?|stretchy|fence|form|largeop"
    r"|movablelimits|notation|linethickness|scriptlevel|width|[lr]space|(column|row)(align|span|lines)"
)


def formula_text(element: Element) -> str | None:
    """TeX with its delimiters; None if the element holds neither TeX nor MathML."""
    given, math = next(element.iter("{*}tex-math"), None), next(element.iter("{*}math"), None)
    tex = ("" if given is None else _given(text_of(given))) or ("" if math is None else _tex_of(math))
    if (doubled := _DOUBLE_DOLLARS.fullmatch(tex)) and given is not None and _is_inline(element, given):
        return f"${doubled[1]}$"
    if not tex or _DELIMITED.fullmatch(tex):
        return tex or None
    is_displayed = local_name(element) == "disp-formula" or (math is not None and math.get("display") == "block")
    return f"$${tex}$$" if is_displayed else f"${tex}$"


def formulas(item: Element, texts: Iterable[str | None]) -> tuple[Formula, ...]:
    """The MathML of the formulas that occur in the texts."""
    found, shown = dict[str, str](), "\n".join(filter(None, texts))
    for math in item.iter("{*}math"):
        holder = math
        while (parent := holder.getparent()) is not None and local_name(parent) in FORMULA_NAMES:
            holder = parent
        if (tex := formula_text(holder)) and tex not in found and tex in shown:
            found[tex] = _mathml(math)
    return tuple(Formula(*pair) for pair in sorted(found.items()))


def _is_inline(formula: Element, tex: Element) -> bool:
    """Whether ``$$`` means no display: in a title, or in the LaTeX document that Springer makes of every formula."""
    is_document = local_name(formula) == "inline-formula" and "\\documentclass" in text_of(tex)
    return is_document or any(local_name(each).endswith("title") for each in formula.iterancestors())


def _given(tex: str) -> str:
    document = _DOCUMENT.match(tex.strip())
    return re.sub(r"[ \t\r\n]+", " ", _COMMENT.sub("", document[1] if document else tex)).strip()


def _tex_of(math: Element) -> str:
    notes = (text_of(note) for note in math.iter("{*}annotation") if "tex" in note.get("encoding", "").lower())
    return _given(next(notes, "") or _linear(math))


def _linear(element: Element) -> str:
    name, parts = local_name(element), [_linear(child) for child in element.iterchildren("{*}*")]
    if name.startswith("annotation"):
        return ""
    if name in _LAYOUTS and len(parts) == (3 if name in ("msubsup", "munderover") else 2):
        return _LAYOUTS[name].format(*parts)
    if name == "mfenced":
        return _escaped(element.get("open", "(")) + ",".join(parts) + _escaped(element.get("close", ")"))
    content = (" " if name in ("mtable", "mtr") else "").join(parts) or _escaped((element.text or "").strip())
    return {"msqrt": rf"\sqrt{{{content}}}", "mtext": rf"\text{{{content}}}"}.get(name, content)


def _escaped(characters: str) -> str:
    return re.sub(r"[{}$%#&_]", r"\\\g<0>", characters.replace("\\", "\u2216"))


def _mathml(math: Element) -> str:
    root = etree.Element(f"{{{MATHML}}}math", nsmap={None: MATHML})  # type: ignore[dict-item]
    _copy(math, root)
    return etree.tostring(root, encoding="unicode")


def _copy(source: Element, target: Element) -> None:
    """Presentation only: no link, script or foreign element, as the copy may end up in a web page."""
    for key, value in sorted(source.items()):
        if _INERT_ATTRIBUTE.fullmatch(str(key)):
            target.set(key, value)
    target.text = None if len(source) else source.text
    for child in source.iterchildren("{*}*"):
        if not (name := local_name(child)).startswith("annotation"):
            _copy(child, etree.SubElement(target, f"{{{MATHML}}}{name if _PRESENTATION.fullmatch(name) else 'mrow'}"))
