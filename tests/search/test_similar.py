from mathkg.model.record import Classification, Keyword
from mathkg.model.references import Reference
from mathkg.model.wording import Variant
from mathkg.search.similar import similar_items
from tests.support.stores import ids, paper


def test_each_kind_of_evidence_finds_a_document(store):
    shared = {
        "title": "Sieves",
        "abstracts": (Variant("Parity obstructions"),),
        "keywords": (Keyword("twins"),),
        "classifications": (Classification("11N35"),),
        "references": (Reference(identifiers=ids(de=99)),),
    }
    others = [paper(number, **{name: shared[name]}) for number, name in enumerate(shared, 2)]
    store.put(paper(1, **shared), *others, paper(7, **shared), paper(8, title="Knots"), paper(9))
    found = similar_items(store.snapshot, 1)
    assert found[0][0] == 7
    assert {number for number, _ in found} == {2, 3, 4, 5, 6, 7}
    assert all(0 < score <= 1 for _, score in found)
    assert similar_items(store.snapshot, 1, limit=1) == found[:1]
    assert similar_items(store.snapshot, 8) == similar_items(store.snapshot, 9) == []
