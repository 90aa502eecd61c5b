"""Formats that are recognised only to advise another export."""

import pytest

from mathkg.model.errors import InputError

ADVICE = {
    '<modsCollection xmlns="http://www.loc.gov/mods/v3"><mods/></modsCollection>': "MODS.*MARCXML",
    "<xml><records><record><ref-type>17</ref-type></record></records></xml>": "EndNote XML.*RIS",
    '<article xmlns="http://www.elsevier.com/xml/ja/dtd"><head/></article>': "Elsevier.*JATS",
    '<articles xmlns="http://pkp.sfu.ca"><article/></articles>': "OJS.*harvest",
    "<records><record><journalTitle>Knots</journalTitle></record></records>": "DOAJ.*Crossref",
    '<resource xmlns="http://datacite.org/schema/kernel-4"/>': "DataCite XML.*JSON",
    '<OAI-PMH><request verb="ListRecords" metadataPrefix="xoai"/></OAI-PMH>': "repository.*oai_dc",
}


@pytest.mark.parametrize("text", ADVICE)
def test_the_format_is_named_with_the_export_to_choose(read, text):
    with pytest.raises(InputError, match=ADVICE[text]):
        read(text)
