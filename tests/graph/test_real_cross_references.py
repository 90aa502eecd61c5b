"""The published lists, checked with patterns that the parser does not share."""

import re

import pytest

import mathkg
from tests.support.stores import SmallStore

CODE = re.compile(r"\d\d(?:[A-Z](?:\d\d|xx)|-XX|-\d\d)")
REMARK = re.compile(r"\b[Ss]ee\b|[Mm]ust also|[Ss]hould also|Consider also|do not use|\bSections? \d")
POINTERS = "mscvocab:relatedPartOf|mkg:usageNote/mkg:mentions"

pytestmark = pytest.mark.slow


def loaded(file, folder):
    mathkg.open(folder / "store").load(file)
    return SmallStore(folder / "store")


@pytest.fixture(scope="module")
def workbook(real_data, tmp_path_factory):
    return loaded(real_data / "msc" / "MSC.xlsx", tmp_path_factory.mktemp("workbook"))


@pytest.fixture(scope="module")
def download(real_data, tmp_path_factory):
    return loaded(real_data / "msc" / "MSC_2020.csv", tmp_path_factory.mktemp("download"))


@pytest.mark.parametrize(
    ("source", "prefix", "count"),
    [("workbook", "msc2010:", 2718), ("workbook", "msc2020:", 3121), ("download", "msc2020:", 3115)],
)
def test_every_mention_is_linked_and_has_left_the_label(request, source, prefix, count):
    store = request.getfixturevalue(source)
    classes = store.rows(f"?class skos:inScheme {prefix} ; mkg:wording ?wording ; skos:prefLabel ?label")
    mentions = [(node, prefix + code) for node, _, wording in classes for code in CODE.findall(wording)]
    assert len(mentions) == count
    assert set(mentions) - set(store.rows(f"?a {POINTERS} ?b")) == set()
    assert [label for _, label, _ in classes if CODE.search(label) or REMARK.search(label)] == []
    assert store.rows("?node mkg:unresolvedCode ?code") == []


def test_the_examples_of_the_paper(workbook):
    assert workbook.rows("msc2010:53-XX mscvocab:seeFor ?link . ?link mscvocab:scope ?scope") == [
        ("msc2010:53-XXto57Rxx-seeFor", "for differential topology"),
        ("msc2010:53-XXto58Axx-seeFor", "for foundational questions of differentiable manifolds"),
    ]
    assert workbook.rows("msc2010:26E10 mscvocab:seeAlso ?class") == ["msc2010:58C25"]
    members = workbook.rows("msc2010:HistoricalTopics skos:member ?class")
    assert (len(members), members[:2], members[-1]) == (62, ["msc2010:01-XX", "msc2010:03-03"], "msc2010:97-03")
