"""Telling an organisation from a person by the words in its name."""

import re

from mathkg.model.names.words import is_dotted, outside_braces

_KIND = re.compile(
    r"\b(?:Society|Soci[eé]t[eéà]|Socieda(?:d|de)|\w*gesellschaft|\w*vereinigung|\w*institut[eo]?|Istituto"
    r"|\w*universit(?:y|ät|aet|[eéà]|at|eit|et|atea)|Universida(?:d|de)|Uniwersytet|Univerzita|Academy|Acad[eé]mi[ae]"
    r"|Akademi[ea]|Accademia|Association|Asociación|Associa(?:zione|ção)|Committee|Comité|Commission|Council"
    r"|Collaboration|Consortium|Foundation|Fondation|Fundación|Fundação|Fondazione|Stiftung|Project|Team|Group|Groupe"
    r"|Authors|Developers|Contributors|Investigators|Department|Département|Departamento|Dipartimento|Faculty|Faculté"
    r"|Faculdade|Facultad|Facoltà|Fakultät|Fachbereich|Laborator(?:y|ies|io)|Laboratoire|Library|\w*bibliothek"
    r"|Biblioteca|Bibliothèque|Ministry|Ministerio|Ministère|\w*ministerium|Organi[sz]ation|Corporation|Agency"
    r"|Hochschule|Politecnico|Editorial|Editors|Redaktion|Publishers|Publishing|Verlag"
    r"|университет|институт|академия|общество|факультет|кафедра|министерство|редакция|редколлегия)\b"
    r"|大学|大學|学院|學院|研究所|研究院|学会|學會|协会|委员会|编辑部|出版社|대학교|학회",
    re.I,
)
_LEGAL_FORM = re.compile(r"\b(?:Inc|Ltd|GmbH|LLC|Corp)\b")
_ALSO_A_FAMILY_NAME = re.compile(
    r"\b(?:School|College|Cent(?:er|re|ro)|Zentrum|Union|Bureau|Office|Board|Network|Seminar|École|Escuela|Scuola)\b"
)
_SUBJECT = re.compile(
    r"\b(?:Math[eé]mati\w+|Matem[aá]ti\w+|Statisti\w+|Sciences?|Technology|Informati\w+|Physi\w+|Engineering|Research"
    r"|Comput\w+|Applications|Mechani\w+|Engineers|Astronomy|Education|Arts|Letters|математики|механики|информатики)\b",
    re.I,
)


def is_organisation(text: str) -> bool:
    """Whether a name without commas is wholly in braces, or has a word such as *Society*."""
    if text.startswith("{") and not text.startswith("{\\") and set(outside_braces(text)) == {"_"}:
        return True
    return has_legal_form(text) or names_organisation(text)


def names_organisation(text: str) -> bool:
    words = text.split()
    may_be_person = len(words) < 3 or any(map(is_dotted, words))
    return bool(_KIND.search(text) or (not may_be_person and _ALSO_A_FAMILY_NAME.search(text)))


def has_legal_form(text: str) -> bool:
    return bool(_LEGAL_FORM.search(text))


def continues_organisation(before: str, after: str) -> bool:
    """Whether the *and* between these is part of a name, as in *Society for Industrial and Applied Mathematics*."""
    is_open = names_organisation(before) and not before.endswith(("}", ")"))
    return is_open and bool(_SUBJECT.search(after)) and not is_organisation(after)
