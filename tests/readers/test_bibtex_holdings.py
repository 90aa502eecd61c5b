def test_a_shelf_mark_is_kept_and_a_doubtful_name_reported(read):
    notice, entry = read("@book{k, title={Kites}, author={Holm, Park, Roth}, callnumber={QA 7}}")
    assert "read as one name" in notice.text
    assert entry.record.shelf_marks == ("QA 7",)
