import pytest

from mathkg.model.assets import DATA
from mathkg.model.entries import ClassEntry, ConversionEntry, LabelEntry, LinkEntry, ProfileEntry, RecordEntry
from mathkg.model.msc.classes import ancestors
from mathkg.readers.inputs import read_inputs
from mathkg.readers.options import ReadOptions


@pytest.fixture(scope="module")
def entries():
    return list(read_inputs([DATA / "sample"], ReadOptions()))


@pytest.fixture(scope="module")
def records(entries):
    return [entry.record for entry in entries if isinstance(entry, RecordEntry)]


def test_the_sample_is_read_without_complaint(entries):
    kinds = {ClassEntry, ConversionEntry, LabelEntry, LinkEntry, ProfileEntry, RecordEntry}
    assert {type(entry) for entry in entries} == kinds


def test_only_the_reading_list_repeats_identifiers(entries, records):
    identifiers = [identifier for record in records for identifier in record.identifiers]
    assert len({entry.key for entry in entries if isinstance(entry, RecordEntry)}) == len(records)
    assert all(record.identifiers for record in records)
    repeated = {each.value for each in identifiers if identifiers.count(each) > 1}
    assert repeated == {"10.2307/2118559", "10.1007/bf02684373"}


def test_the_classes_are_those_in_use_and_their_ancestors(entries, records):
    used = {classification.code for record in records for classification in record.classifications}
    used |= {"01-XX", "11-03", "06F15", "20F60"}  # These show the co-classification policy and "see mainly".
    tables = [entry for entry in entries if isinstance(entry, ConversionEntry)]
    used |= {code for table in tables for change in table.changes for code in change.old + change.new}
    listed = {entry.msc_class.code for entry in entries if isinstance(entry, ClassEntry)}
    assert listed == used.union(*map(ancestors, used))


def test_every_cited_identifier_is_in_the_sample(records):
    cited = {found for record in records for reference in record.references for found in reference.identifiers}
    assert cited
    assert cited <= {identifier for record in records for identifier in record.identifiers}
