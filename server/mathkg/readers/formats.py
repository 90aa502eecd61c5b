"""The readers by name. The first one that recognises a file reads it."""

from mathkg.readers import (
    amsrefs,
    arxiv,
    bibtex,
    crossref,
    crossref_xml,
    csl,
    datacite,
    jats,
    marc,
    openalex,
    rdf,
    ris,
    scholix,
    spreadsheet,
    unsupported,
)
from mathkg.readers.dublin_core import oai_dc
from mathkg.readers.format import Format
from mathkg.readers.msc import class_list, dewey, skos, tex_master, translations
from mathkg.readers.zbmath import harvested, oai, rest_answers, tables

FORMATS: dict[str, Format] = {
    "scholix": scholix.FORMAT,
    "zbmath-rest": rest_answers.FORMAT,
    "zbmath-harvest": harvested.FORMAT,
    "crossref-xml": crossref_xml.FORMAT,
    "marc": marc.FORMAT,
    "arxiv": arxiv.FORMAT,
    "jats": jats.FORMAT,
    "oai-dc": oai_dc.FORMAT,
    "zbmath-oai": oai.FORMAT,
    "ris": ris.FORMAT,
    "bibtex": bibtex.FORMAT,
    "amsrefs": amsrefs.FORMAT,
    "crossref": crossref.FORMAT,
    "datacite": datacite.FORMAT,
    "openalex": openalex.FORMAT,
    "csl": csl.FORMAT,
    "msc-skos": skos.FORMAT,
    "rdf": rdf.FORMAT,
    "msc-tex": tex_master.FORMAT,
    "zbmath-table": tables.FORMAT,
    "table": spreadsheet.FORMAT,
    "msc-labels": translations.FORMAT,
    "msc": class_list.FORMAT,
    "msc-dewey": dewey.FORMAT,
    "unsupported": unsupported.FORMAT,
}
