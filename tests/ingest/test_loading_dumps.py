import mathkg
from tests.support.stores import TURTLE_PREFIXES


def test_documents_in_rdf_are_said_not_to_become_records(tmp_path):
    (file := tmp_path / "dump.ttl").write_text(TURTLE_PREFIXES + "doc:1 a schema:ScholarlyArticle .")
    report = mathkg.open(tmp_path / "store").load(file)
    assert report.documents == 0
    assert "describes documents (1)" in report.notices[0].text
