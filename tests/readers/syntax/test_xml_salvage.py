import pytest

from mathkg.model.entries import RecordEntry, Skipped
from mathkg.model.errors import InputError

ARTICLE = """<article>
<front><article-meta><title-group><article-title>{}</article-title></title-group></article-meta></front></article>
"""
DC = """<record><header><identifier>oai:example.org:{0}</identifier></header><metadata>
<d:dc xmlns:d="urn:d" xmlns="http://purl.org/dc/elements/1.1/"><title>{0}</title></d:dc></metadata></record>
"""


def titles(entries):
    return [entry.record.title for entry in entries if isinstance(entry, RecordEntry)]


@pytest.mark.parametrize("broken", ["Q & A", "a < b", "<italic>open"])
def test_a_broken_article_costs_only_itself(read, broken):
    entries = read("<all>" + "".join(map(ARTICLE.format, ["One", broken, "Poincar&eacute;"])) + "</all>")
    assert titles(entries) == ["One", "Poincaré"]
    (skipped,) = (entry for entry in entries if isinstance(entry, Skipped))
    assert "line 3" in str(skipped.place)
    assert "broken at line 4" in skipped.reason


def test_no_record_of_a_long_answer_is_lost_or_repeated(read):
    records = [DC.format(number) for number in range(1500)]
    for number in (700, 1499):
        records[number] = records[number].replace("</title>", "")
    entries = read("<ListRecords>" + "".join(records) + "</ListRecords>")
    assert titles(entries) == [str(number) for number in range(1499) if number != 700]
    assert all(entry.key.endswith(f":{entry.record.title}") for entry in entries if isinstance(entry, RecordEntry))
    assert "broken at line 3000" in entries[-1].reason


@pytest.mark.parametrize(
    "text",
    [
        ARTICLE.format("Q & A"),
        "<all>" + ARTICLE.format("Cut short"),
        "<all>" + ARTICLE.format("Open").replace("</article>", "") + ARTICLE.format("Next") + "</all>",
    ],
)
def test_what_cannot_be_delimited_fails_the_load(read, text):
    with pytest.raises(InputError, match="broken or cut short"):
        read(text)
