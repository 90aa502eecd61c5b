"""MSC cross references and identifiers."""

from pyoxigraph import NamedNode

from mathkg.model.identifiers import (
    TYPES,
    eudml_type_name,
    identifier_in_url,
    identifier_named,
    identifiers_in_text,
    parse_identifier,
)
from mathkg.model.msc.classes import parse_code
from mathkg.model.msc.tex import from_master, to_master, unpaired_braces
from mathkg.model.msc.wording import parse_wording, pieces
from tests.fuzz.target import AWKWARD, Target


def msc_wording(text):
    assert "".join(map(str, pieces(text))) == text
    wording = parse_wording(text, "53A45")
    assert bool(wording.label) == bool(text.strip())
    assert parse_wording(f" {text}\n".replace(" ", "  "), "53A45") == wording
    mentions = [link.target for link in wording.links] + [each for note in wording.notes for each in note.mentions]
    for code in (code for mention in mentions for code in mention.codes({"12-XX"})):
        assert parse_code(code) == code
        assert code[:2] in text or code[:2] in ("53", "12")
    assert all((link.kind == "for") == bool(link.scope) for link in wording.links)


def msc_master(text):
    """The text is read as the master's markup, and written into it as a wording."""
    for version in ("2010", "2020"):
        read = from_master(text, version)
        assert _is_unicode(read) or not _is_unicode(text)
        written = to_master(wording := text.strip(), version)
        assert not unpaired_braces(written)
        assert from_master(written, version) == wording


def identifiers(text):
    for found in filter(None, _identifiers_in(text)):
        assert parse_identifier(found.type, found.value) == found, "the canonical form is not canonical"
        assert identifier_named(eudml_type_name(found), found.value) == found
        assert _is_unicode(found.value)
        if found.iri:
            assert parse_identifier(found.type, NamedNode(found.iri).value) == found, "its IRI names another"


def _identifiers_in(text):
    stated = [parse_identifier(name, text) for name in TYPES]
    return [*stated, identifier_named("zbl", text), identifier_in_url(text), *identifiers_in_text(text)]


def _is_unicode(text):
    return not any("\ud800" <= sign <= "\udfff" for sign in text)


_WORDINGS = (
    "Differential geometry {For differential topology, see 57Rxx. For foundations, see 58Axx} [See also 14-XX]",
    r"Rings $[a)$ \{For sections 11 through 14, see mainly 13A05 also 16-01\} (must also be assigned -03)",
    "Matrices (probabilistic aspects; for algebraic aspects see 15B52) [See 05C50 (for graphs)] in this section",
)
_MSC = (*"[]{}$;,~%#&", "\\{", "\\}", "\\(", "\\)", "see ", "For ", " [See also ", "section ", " to ", "11A05", "-XX")
_MASTER = ("\\SeeAlso{", "\\SeeFor{", "\\SbjNo ", "\\SbjNo{", "\\Char{", "\\Char{55296}", "\\par", "11-++", " [For ")
_IDENTIFIERS = (
    "doi:10.1002/(SICI)1097-0312(199801)51:1<1::AID-CPA1>3.0.CO;2-#",
    "https://doi.org/10.1000/a%2Fb?x=1",
    "https://link.springer.com/article/10.1007/BF01234567.pdf",
    "See Zbl 0171.38503, JFM 48.0001.02 (arXiv:math.AG/0601001v2), MR 58 #1234; ISBN 0-387-90244-9.",
    "https://zbmath.org/?q=an:0823.11029",
    "https://mathscinet.ams.org/mathscinet-getitem?mr=1333035",
    "MR1333035 (96d:11071)",
    "MR 18,511a",
    "2001a:11001",
    "arXiv:2101.00001v3 [math.NT]",
    "urn:eudml:doc:12345",
    "http://www.numdam.org/item?id=AIF_1950__2__1_0",
    "hdl:10338.dmlcz/100001",
    "dmle:dmle:12",
    "S0022-314X(05)80001-1",
    "ISBN 978-0-387-90244-9 (hbk)",
    "ISSN 0003-486X",
    "https://orcid.org/0000-0002-1825-0097",
    "wd:Q42",
    "oai:example.org:a/1",
)
_SPELLING = (*"%?#&=;,<>[]", "%25", "%20", "%00", "10.1000/", "https://", "www.", "zbmath.org/", "doi.org/", "doi/")

TARGETS = {
    "msc-wording": Target(msc_wording, _WORDINGS, (*_MSC, *AWKWARD), lambda text: parse_wording(text, "53A45")),
    "msc-master": Target(
        msc_master,
        (*_WORDINGS, r"Rings \SeeAlso{\SbjNo 13A05} \Char{37}"),
        (*_MSC, *_MASTER, *AWKWARD),
        lambda text: (from_master(text, "2020"), to_master(text, "2020")),
    ),
    "identifiers": Target(
        identifiers,
        _IDENTIFIERS,
        (*_SPELLING, *(f"{name}:" for name in TYPES), *TYPES, "v1", *AWKWARD),
        _identifiers_in,
    ),
}
