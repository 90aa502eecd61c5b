import json
import shutil
import subprocess
from pathlib import Path

import pytest
from pyoxigraph import RdfFormat, parse

from tests.support.skips import missing

COMUNICA = Path(__file__).parents[3] / ".tools/node_modules/.bin/comunica-sparql"
PREFIXES = "PREFIX dcterms: <http://purl.org/dc/terms/> PREFIX mkg: <https://w3id.org/mathkg/ns#> "
JSON = "application/sparql-results+json"

pytestmark = pytest.mark.skipif(
    not (COMUNICA.exists() and shutil.which("node")), reason=missing("Comunica and node", "run `make clients`")
)


def both_answers(server, query, media_type):
    """Comunica is not told that the source is an endpoint."""
    command = [COMUNICA, server.url + "sparql", "-q", PREFIXES + query, "-t", media_type]
    done = subprocess.run(command, capture_output=True, text=True, timeout=60)
    assert (done.returncode, done.stderr) == (0, "")
    return done.stdout, server.get("sparql", params={"query": query}, headers={"Accept": media_type}).text


@pytest.mark.parametrize("pattern", ["?d dcterms:title ?t", '?d mkg:search "primes" ; dcterms:title ?t'])
def test_comunica_selects(sample_server, pattern):
    answers = both_answers(sample_server, f"SELECT ?d ?t {{ {pattern} }} ORDER BY ?d ?t LIMIT 20", JSON)
    theirs, ours = (json.loads(answer)["results"]["bindings"] for answer in answers)
    assert theirs == ours != []


def test_comunica_constructs(sample_server):
    answers = both_answers(sample_server, "CONSTRUCT WHERE { ?d dcterms:title ?t }", "application/n-triples")
    theirs, ours = (set(parse(answer, RdfFormat.N_TRIPLES)) for answer in answers)
    assert theirs == ours != set()
