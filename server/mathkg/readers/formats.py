"""The readers by name. The first one that recognises a file reads it."""

from mathkg.readers import (
    bibtex,
    catalogue,
    crossref,
    csl,
    datacite,
    jats,
    msc_dewey,
    msc_list,
    msc_master,
    msc_skos,
    msc_translations,
    oai_dc,
    rdf,
    scholix,
)
from mathkg.readers.format import Format
from mathkg.readers.zbmath import harvested, oai, rest_answers, tables

FORMATS: dict[str, Format] = {
    "scholix": scholix.FORMAT,
    "zbmath-rest": rest_answers.FORMAT,
    "zbmath-harvest": harvested.FORMAT,
    "jats": jats.FORMAT,
    "oai-dc": oai_dc.FORMAT,
    "zbmath-oai": oai.FORMAT,
    "bibtex": bibtex.FORMAT,
    "crossref": crossref.FORMAT,
    "datacite": datacite.FORMAT,
    "csl": csl.FORMAT,
    "msc-skos": msc_skos.FORMAT,
    "rdf": rdf.FORMAT,
    "msc-tex": msc_master.FORMAT,
    "zbmath-table": tables.FORMAT,
    "table": catalogue.FORMAT,
    "msc-labels": msc_translations.FORMAT,
    "msc": msc_list.FORMAT,
    "msc-dewey": msc_dewey.FORMAT,
}
