"""One paper, as reference managers, catalogues and indexes export it."""

import pytest

from mathkg.model.entries import RecordEntry
from mathkg.model.errors import InputError

FIELD = '<datafield tag="{}"><subfield code="a">{}</subfield></datafield>'
EXPORTS = {
    "marc": "<record>"
    + "".join(FIELD.format(*each) for each in (("100", "Roe, Ida,"), ("245", "On knots /"), ("502", "Bonn, 2019.")))
    + '<controlfield tag="008">190101s2019</controlfield></record>',
    "crossref-xml": "<doi_batch><posted_content><contributors><person_name><given_name>Ida</given_name>"
    "<surname>Roe</surname></person_name></contributors><titles><title>On knots</title></titles>"
    "<posted_date><year>2019</year></posted_date></posted_content></doi_batch>",
    "arxiv": '{"id": "1903.00007", "submitter": "I", "authors": "Ida Roe", "title": "On knots", "categories": ""}',
}


@pytest.mark.parametrize("name", EXPORTS)
def test_an_export_is_recognised_and_read(read, name):
    (record,) = (entry.record for entry in read(EXPORTS[name]) if isinstance(entry, RecordEntry))
    assert (record.title, record.year, record.contributors[0].name) == ("On knots", "2019", "Roe, Ida")


@pytest.mark.parametrize("text", ["<mods><titleInfo/></mods>", "%0 Journal Article\n%T On knots\n"])
def test_a_format_that_is_not_read_is_told_which_export_to_choose(read, text):
    with pytest.raises(InputError, match=r"does not read.*RIS"):
        read(text)
