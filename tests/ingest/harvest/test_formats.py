from tests.ingest.harvest.harness import dc, harvest, item, page, repository, titles


def test_a_harvest_that_goes_on_in_a_richer_format_replaces_its_records(store, server):
    harvest(store, repository(server, page(dc("a", "Knots"), dc("b", "Links"))))
    marc = '<record><datafield tag="245"><subfield code="a">Knots and braids</subfield></datafield></record>'
    harvest(store, repository(server, page(item("a", marc), item("b")), prefix="marc21"))
    assert titles(store) == ["Knots and braids"]
