"""The readers by name. The first one that recognises a file reads it."""

from mathkg.readers import bibtex, crossref, csl, datacite, jats, rdf, scholix, spreadsheet
from mathkg.readers.dublin_core import oai_dc
from mathkg.readers.format import Format
from mathkg.readers.msc import class_list, dewey, skos, tex_master, translations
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
    "msc-skos": skos.FORMAT,
    "rdf": rdf.FORMAT,
    "msc-tex": tex_master.FORMAT,
    "zbmath-table": tables.FORMAT,
    "table": spreadsheet.FORMAT,
    "msc-labels": translations.FORMAT,
    "msc": class_list.FORMAT,
    "msc-dewey": dewey.FORMAT,
}
