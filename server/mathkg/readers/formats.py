"""The readers by name. The first one that recognises a file reads it."""

from mathkg.readers import msc_list, oai_dc, rdf
from mathkg.readers.format import Format
from mathkg.readers.zbmath import harvested, oai, rest_answers, tables

FORMATS: dict[str, Format] = {
    "zbmath-rest": rest_answers.FORMAT,
    "zbmath-harvest": harvested.FORMAT,
    "oai-dc": oai_dc.FORMAT,
    "zbmath-oai": oai.FORMAT,
    "rdf": rdf.FORMAT,
    "zbmath-table": tables.FORMAT,
    "msc": msc_list.FORMAT,
}
