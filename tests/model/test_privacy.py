import pytest

from mathkg.model.privacy import without_addresses
from mathkg.model.record import Keyword, Record


@pytest.mark.parametrize(
    "text",
    ["precision@k.top", "Recall@10.We show", "hits@N.In sum", "ndcg@100.mean", "Au@Ag.Growth", "C60@SWNT.Effects"],
)
def test_what_only_looks_like_an_address_stays(text):
    record = Record(title=f"On {text} of kites", keywords=(Keyword(text),), notes=(text,))
    assert without_addresses(record) == record


@pytest.mark.parametrize(
    "address",
    [
        "ada@example.org",
        "a@163.com",
        "a@x.org",
        "ADA@MATH.EXAMPLE.EDU",
        "a@cs.ox.ac.Uk",
        "a@kites.institute",
        "a@ya.ru",
        "mailto:a@k.top",
        "{a,b}@k.top",
    ],
)
def test_an_address_is_removed(address):
    cleaned = without_addresses(Record(title=f"Write to {address}.", notes=(address,)))
    assert cleaned == Record(title="Write to [e-mail removed].")
