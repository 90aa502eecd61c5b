import pytest

from tests.support.entries import notices_in, only_record


def test_a_shelf_mark_is_kept_and_a_doubtful_name_reported(read):
    notice, entry = read("@book{k, title={Kites}, author={Holm, Park, Roth}, callnumber={QA 7}}")
    assert "read as one name" in notice.text
    assert entry.record.shelf_marks == ("QA 7",)


@pytest.mark.parametrize(
    ("authors", "notices"),
    [("Ida Holm, Leo Park", 1), ("García Márquez, Ana María and Park, Leo", 0), ("Ida {Holm, Esquire}", 0)],
)
def test_a_comma_between_two_whole_names_is_reported(read, authors, notices):
    assert len(notices_in(read(f"@book{{k, title={{Kites}}, author={{{authors}}}}}"))) == notices


def test_an_old_mathscinet_chapter(read):
    fields = r"pages={1--9. Kite Notes, Vol. 7}, mrnumber={0012345 (49 \#2762}"
    record = only_record(read(f"@set{{s, entryset={{k}}}}\n@incollection{{k, title={{Kites}}, {fields}}}"))
    assert (record.pages, record.series[0].title, record.series[0].volume) == ("1-9", "Kite Notes", "7")
    assert record.identifier("mr") == "12345"
