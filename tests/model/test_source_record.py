from dataclasses import dataclass, replace

from mathkg.model.record import Record
from mathkg.model.source_record import record_digest


@dataclass(frozen=True)
class LaterRecord(Record):
    donors: tuple[str, ...] = ()
    colour: str | None = None


def test_a_digest_outlasts_a_new_field_but_no_change_of_a_value():
    record = Record(title='"year":null,', withheld=frozenset({"pages"}))
    assert record_digest("a 1", LaterRecord(**vars(record))) == record_digest("a 1", record)
    others = [replace(record, title="x"), replace(record, year="1"), replace(record, withheld=frozenset()), record]
    assert len({record_digest("a 1", each) for each in others} | {record_digest("a 2", record)}) == 5
