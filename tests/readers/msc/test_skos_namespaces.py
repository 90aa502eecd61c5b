import pytest

from mathkg.model.entries import ClassEntry


@pytest.mark.parametrize("host", ["msc2020.org", "imkt.org"])
def test_each_edition_of_msc2020_is_a_classification(read, host):
    text = f"""@prefix s: <http://www.w3.org/2004/02/skos/core#> .
        <http://{host}/resources/MSC/msc2020/57-XX> a s:Concept; s:notation "57-XX"; s:prefLabel "Manifolds"@en ."""
    (found,) = (entry.msc_class for entry in read(text, "a.ttl") if isinstance(entry, ClassEntry))
    assert (found.version, found.code, found.wording) == ("2020", "57-XX", "Manifolds")
