"""``load --replace``, ``--dry-run`` and the report."""

import json
from dataclasses import asdict

import pytest

import mathkg
from mathkg.ingest.report import ChangeCounts
from mathkg.model.errors import InputError, UsageError
from tests.ingest.upkeep.shelf import FIRST, bib, table
from tests.ingest.upkeep.test_reloading import KITES, KNOTS, LADDERS
from tests.support.commands import exit_status
from tests.support.stores import TURTLE_PREFIXES, paper


def files_in(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file() and path.suffix != ".lock"}


def test_what_the_input_lacks_is_counted_and_only_replace_removes_it(shelf):
    shelf.load("other.bib", bib(a=LADDERS))
    shelf.load("refs.bib", bib(a=KITES, b=KNOTS))
    report = shelf.load("refs.bib", bib(a=KITES))
    assert (report.missing, report.documents) == ({"records": 1}, 3)
    assert json.loads(json.dumps(asdict(report)))["missing"] == {"records": 1}
    assert [(each.outcome, each.title) for each in report.changes] == [("missing", KNOTS["title"])]
    report = shelf.load("refs.bib", bib(a=KITES), replace=True)
    assert (report.records, report.missing) == (ChangeCounts(unchanged=1, removed=1), {})
    assert list(shelf.titles()) == [FIRST, FIRST + 1]


def test_what_a_small_input_lacks_of_a_large_source_is_counted_without_being_listed(shelf, monkeypatch):
    monkeypatch.setattr("mathkg.ingest.documents.absent._ALWAYS_LISTED", 1)
    shelf.put(*(paper(number, source="refs") for number in range(1, 10)))
    report = shelf.load("refs.bib", bib(a=KITES))
    assert (report.missing, [each.outcome for each in report.changes]) == ({"records": 9}, ["added"])


@pytest.mark.parametrize(
    ("name", "text", "left"),
    [("refs.csv", "title,authors,year\n", 0), ("refs.bib", bib(a=KITES) + "@article{broken, title = {\n", 1)],
    ids=["empty", "skipped"],
)
def test_an_empty_or_partly_skipped_input_removes_nothing_unless_forced(shelf, name, text, left):
    shelf.load("refs.bib", bib(a=KITES, b=KNOTS))
    report = shelf.load(name, text, replace=True)
    assert (report.documents, report.missing) == (2, {"records": 2 - left})
    assert shelf.load(name, text, replace=True, force=True).documents == left


def test_replacing_a_source_that_is_new_is_pointed_out(shelf):
    assert shelf.load("refs.bib", bib(a=KITES), replace=True).notices == []
    assert "--source" in shelf.load("refs-2027.bib", bib(a=KITES), replace=True).notices[0].text


def test_the_report_says_which_fields_changed_from_what(shelf):
    shelf.load("list.csv", table(KITES | {"volume": 1, "year": 2901}))
    mended = {name: value for name, value in KITES.items() if name != "journal"} | {"volume": 1, "doi": "10.5555/k"}
    [change] = shelf.load("list.csv", table(mended)).changes
    assert (
        change.detail
        == "changes year (was '2901'); adds identifiers; drops type (was 'article'), journal (was 'Kite Notes')"
    )


def test_each_rollback_names_the_write_that_it_takes_back(shelf, capsys):
    for name, fields in {"a.bib": KITES, "b.bib": KNOTS, "c.bib": LADDERS}.items():
        shelf.load(name, bib(a=fields))
    assert [exit_status("rollback", "--store", shelf.repository.path) for _ in range(2)] == [0, 0]
    assert capsys.readouterr().err.splitlines()[-2:] == [
        "Undid revision 4 (load b.bib). The last write that stands is: load a.bib.",
        "Documents: 2 before, 1 now.",
    ]


def test_a_file_without_a_byte_fails_unless_forced(shelf):
    shelf.load("refs.bib", bib(a=KITES))
    with pytest.raises(InputError, match="empty"):
        shelf.load("refs.bib", "", replace=True)
    with pytest.raises(UsageError, match="--force"):
        shelf.load("refs.bib", "", force=True)
    assert shelf.load("refs.bib", "", replace=True, force=True).documents == 0


def test_replace_also_removes_classes_labels_and_rdf_files(shelf):
    classes = "code,text\n11-XX,Number theory\n11Axx,Elementary number theory\n"
    shelf.load("MSC2020.csv", classes + "11A05,Multiplicative structure\n")
    shelf.load("de.csv", "code,text\n11-XX,Zahlentheorie\n11Axx,Elementares\n", scheme="2020", lang="de")
    shelf.load("one.ttl", TURTLE_PREFIXES + "ex:a ex:b ex:c .", source="notes")
    assert shelf.load("MSC2020.csv", classes).missing == {"classes": 1}
    assert shelf.load("MSC2020.csv", classes, replace=True).classes.removed == 1
    labels = shelf.load("de.csv", "code,text\n11-XX,Zahlentheorie\n", scheme="2020", lang="de", replace=True).labels
    graphs = shelf.load("two.ttl", TURTLE_PREFIXES + "ex:a ex:b ex:d .", source="notes", replace=True).graphs
    assert (labels.removed, graphs) == (1, ChangeCounts(added=1, removed=1))
    assert shelf.rows("?class skos:notation [] ; skos:prefLabel ?label") == [
        ("msc2020:11-XX", "Number theory"),
        ("msc2020:11-XX", "Zahlentheorie"),
        ("msc2020:11Axx", "Elementary number theory"),
    ]
    assert shelf.rows("ex:a ex:b ?x") == ["http://example.org/d"]


def test_replace_also_removes_links_and_profiles(shelf):
    def link(number):
        ends = [
            {"Identifier": {"ID": f"10.5555/{number}{end}", "IDScheme": "doi"}, "Type": {"Name": "literature"}}
            for end in "ab"
        ]
        return {
            "LinkPublicationDate": "2020-01-01",
            "RelationshipType": {"Name": "References"},
            "Source": ends[0],
            "Target": ends[1],
        }

    def profile(number):
        return {"id": number, "name": f"Program {number}", "license_terms": "free"}

    library = mathkg.open(shelf.repository.path)
    for numbers in ((1, 2), (2,)):
        files = [shelf.save(f"{make.__name__}.json", json.dumps(list(map(make, numbers)))) for make in (link, profile)]
        report = library.load(*files, source="ours", replace=True, strict=True)
    assert report.links == report.profiles == ChangeCounts(unchanged=1, removed=1)
    assert len(shelf.rows("?link a mkg:Link")) == 1


def test_a_dry_run_reports_what_the_load_then_does_and_writes_nothing(shelf):
    assert shelf.load("refs.bib", bib(a=KITES), dry_run=True).records.added == 1
    assert not shelf.repository.path.exists()
    shelf.load("refs.bib", bib(a=KITES, b=KNOTS))
    before, text = files_in(shelf.repository.path), bib(a=KITES | {"year": 2009}, c=LADDERS)
    rehearsed = shelf.load("refs.bib", text, replace=True, dry_run=True)
    assert files_in(shelf.repository.path) == before
    assert rehearsed == shelf.load("refs.bib", text, replace=True)
    assert rehearsed.records == ChangeCounts(added=1, changed=1, removed=1)


def test_the_command_names_a_few_records_and_its_json_all_up_to_a_limit(shelf, capsys):
    rows = [KITES | {"title": f"Kites of order {number}", "doi": f"10.5555/{number}"} for number in range(10, 17)]
    shelf.load("list.csv", table(*rows))
    mended = shelf.save("list.csv", table(*(row | {"year": 2009} for row in rows)))
    command = ("load", mended, shelf.save("more.bib", bib(a=rows[0])), "--store", shelf.repository.path, "--json")
    assert exit_status(*command, "--dry-run", "--max-reported-records", 3) == 0
    printed = capsys.readouterr()
    assert json.loads(printed.out)["not_named"] == {"replaced": 4}
    assert "--max-reported-records" in printed.err
    assert "nothing was written" in printed.err
    assert exit_status(*command) == 0
    printed = capsys.readouterr()
    lines, report = printed.err.splitlines(), json.loads(printed.out)
    assert f"replaced: {mended}, line 2: doc/{FIRST} 'Kites of order 10', changes year (was '2010')" in lines
    assert "replaced: and 2 more (--json names them)" in lines
    assert [each["position"] for each in report["replaced"]] == [f"line {n}" for n in range(2, 9)]
    assert [(each["source"], each["document"]) for each in report["joined"]] == [
        ("more", f"http://localhost:8000/doc/{FIRST}")
    ]
