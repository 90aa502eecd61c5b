"""The label of a class in one language."""

import re
from collections.abc import Iterator
from html import escape, unescape

from mathkg.model.languages import without_references
from mathkg.model.rdf.ntriples import Fact, name, tagged, typed
from mathkg.model.tex import has_formula, to_markup, to_unicode

_PREF_LABEL = name("skos:prefLabel")


def label_facts(node: str, tex_label: str, language: str) -> Iterator[Fact]:
    """``node`` is the class in N-Triples syntax."""
    tex_label = _without_entities(tex_label)
    readable = tagged(readable_label(tex_label), language)
    yield node, _PREF_LABEL, readable
    if has_formula(tex_label):
        yield from _formula_facts(node, readable, tex_label, language.lower())


def translation_facts(node: str, wording: str, language: str) -> Iterator[Fact]:
    """Cross references are the core's to state, so here they only leave the label."""
    label = without_references(wording)
    yield from label_facts(node, label, language)
    if wording != readable_label(label):
        yield node, name("mkg:translatedWording"), tagged(wording, language)


def readable_label(tex_label: str) -> str:
    return " ".join(to_unicode(_without_entities(tex_label)).split())


def _without_entities(text: str) -> str:
    """Lists taken from web pages have ``K&auml;hler``."""
    return re.sub(r"&#?\w+;", lambda entity: unescape(entity[0]), text)


def _formula_facts(node: str, readable: str, tex_label: str, language: str) -> Iterator[Fact]:
    """An XML literal can have no language tag, so it hangs on a SKOS-XL label whose other forms have one."""
    label = f"{node[:-1]}#label-{language}>"
    markup = f'<span xmlns="http://www.w3.org/1999/xhtml" xml:lang="{escape(language)}">{to_markup(tex_label)}</span>'
    yield node, name("skosxl:prefLabel"), label
    yield label, name("rdf:type"), name("skosxl:Label")
    yield label, name("skosxl:literalForm"), readable
    yield label, name("mkg:texForm"), tagged(tex_label, language)
    yield label, name("mkg:mathmlForm"), typed(markup, name("rdf:XMLLiteral"))
