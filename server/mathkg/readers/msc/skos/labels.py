"""The preferred labels of a class, with their formulas in TeX."""

import re
from html import unescape

from pyoxigraph import Literal

from mathkg.readers.msc.skos.names import ClassName, short_name
from mathkg.readers.msc.skos.statements import Statements

_FORMULA = re.compile(r"""<(?:\w+:)?math\b[^<>]*?\balttext=("[^"]*"|'[^']*')[^>]*>.*?</(?:\w+:)?math>""", re.S)
_TAG = re.compile(r"<[^<>]*>")
_LANGUAGE = re.compile(r"""xml:lang=["']([a-zA-Z]{2,8}(?:-[a-zA-Z0-9]{1,8})*)["']""")


def take_labels(statements: Statements, name: ClassName) -> dict[str, list[str]]:
    """By language. A label with markup takes the place of the plain one that stands in for it."""
    plain, marked = dict[str, list[str]](), dict[str, list[str]]()
    for label in statements.take(name, "skos:prefLabel", _is_text):
        if short_name(label.datatype) == "rdf:XMLLiteral":
            marked.setdefault(_xml_language(label.value), []).append(_as_tex(label.value))
        else:
            plain.setdefault(label.language or "en", []).append(" ".join(label.value.split()))
    for node in statements.values(name, "skosxl:prefLabel"):
        for form in filter(_is_text, statements.values(node, "mkg:texForm")):
            marked.setdefault(form.language or "en", []).append(form.value)
            statements.take(name, "skosxl:prefLabel", node.__eq__)
            for predicate in ("rdf:type", "skosxl:literalForm", "mkg:texForm", "mkg:mathmlForm"):
                statements.take(node, predicate)
    return {language: list(dict.fromkeys(texts)) for language, texts in (plain | marked).items()}


def _is_text(value: object) -> bool:
    return isinstance(value, Literal) and bool(value.value.strip())


def _xml_language(markup: str) -> str:
    return found[1].lower() if (found := _LANGUAGE.search(markup)) else "en"


def _as_tex(markup: str) -> str:
    return " ".join(unescape(_TAG.sub("", _FORMULA.sub(_alternative_text, markup))).split())


def _alternative_text(formula: re.Match[str]) -> str:
    tex = formula[1][1:-1].strip().strip("$").removeprefix(r"\(").removesuffix(r"\)")
    return rf"\({tex.replace('<', '&lt;')}\)"
