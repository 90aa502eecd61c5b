import pytest
from pyoxigraph import Literal, NamedNode, RdfFormat, Triple, serialize

from mathkg.model.errors import InputError
from mathkg.readers.inputs import read_inputs
from mathkg.readers.options import ReadOptions

TRIPLE = Triple(NamedNode("http://example.org/s"), NamedNode("http://example.org/p"), Literal('é "[', language="fr"))
RULE = "@prefix : <http://example.org/> .\n{ ?a :p ?b } => { ?b :p ?a } ."


def graph(path, content, encoding="utf-8"):
    path.write_bytes(content.encode(encoding))
    entries = read_inputs([path], ReadOptions())
    entry = next(entries)
    return entry.source.name, entry.key, list(entry.triples)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
@pytest.mark.parametrize("with_suffix", [True, False])
@pytest.mark.parametrize("suffix", ["ttl", "nt", "nq", "trig", "rdf", "jsonld", "n3"])
def test_every_syntax(tmp_path, suffix, with_suffix, encoding):
    content = serialize([TRIPLE], format=RdfFormat.from_extension(suffix)).decode()
    path = tmp_path / ("My Links" + f".{suffix}" * with_suffix)
    assert graph(path, content, encoding) == ("my-links", "my-links", [TRIPLE])


def test_named_graphs_become_one_and_literals_are_cleaned(tmp_path):
    (triple,) = graph(tmp_path / "quads", r'<urn:x:s> <urn:x:p> "a\u0001b"@en <urn:x:g> .')[2]
    assert triple.object == Literal("ab", language="en")


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [
        ("a.ttl", f"{TRIPLE} .\n<urn:x:s> oops .", "line 2: not valid Turtle"),
        ("a.n3", RULE, "mathkg rules add FILE"),
        ("a.n3", RULE.replace("?", ":"), "mathkg rules add FILE"),
        ("rules", RULE, "mathkg rules add FILE"),
        ("a.jsonld", '{"@context": "http://127.0.0.1:9/context", "@id": "urn:x:s"}', "never fetched"),
        ("a.jsonld", '{"urn:x:p":' * 5000 + "1" + "}" * 5000, "--max-nesting-depth"),
        ("a.ttl", "<urn:x:s> <urn:x:p> " + "<<( <urn:x:s> <urn:x:p> " * 500 + "1" + " )>>" * 500 + " .", "depth"),
        ("a.owl", '<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">\n<rdf:Description>', "cut short"),
    ],
    ids=range(8),
)
def test_what_cannot_be_loaded_is_refused(tmp_path, name, content, cause):
    with pytest.raises(InputError, match=cause):
        graph(tmp_path / name, content)
