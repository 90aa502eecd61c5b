"""The requests and commands that are put to a release, and then to today's code."""

from typing import NamedTuple
from urllib.parse import quote, urlencode

from tests.releases.building import BASE, CITED, CITING

N_TRIPLES, JSON, TSV = "application/n-triples", "application/json", "text/tab-separated-values"
QUADS = "SELECT ?s ?p ?o ?g { { ?s ?p ?o } UNION { GRAPH ?g { ?s ?p ?o } } }"
CITES_OWN = "https://example.org/citesOwn"

_ABOUT_THE_SOFTWARE = (
    *("/.well-known/", "/api/queries?", "/dumps", "/metrics", "/ontology", "/openapi.json", "/v1/openapi.json"),
    *("/sparql?", "/robots.txt"),
)
"""Their content changes with any addition, as counts of triples and checksums do, or is compared on its own."""


class Question(NamedTuple):
    path: str
    accept: str = "*/*"
    body: str | None = None
    with_content: bool = True

    def __str__(self):
        return f"{'POST' if self.body else 'GET'} /{self.path} as {self.accept}"


def ask(path, accept="*/*", **parameters):
    return Question(f"{path}?{urlencode(parameters)}" if parameters else path, accept)


def rows(client, query):
    return client.answer(*ask("sparql", TSV, query=query)[:2])["content"]


def of_iris(quads):
    """One for every IRI that the store has minted."""
    return [ask(iri.removeprefix(BASE), N_TRIPLES) for iri in _iris(quads) if iri.startswith(BASE) and iri != BASE]


def of_classes(quads):
    return [ask("describe", N_TRIPLES, uri=iri) for iri in _iris(quads) if "/resources/MSC/" in iri]


def _iris(quads):
    return sorted({term[1:-1].partition("#")[0] for quad in quads for term in quad.split("\t") if term.startswith("<")})


def of_records(documents):
    """Each document in the REST API and in OAI-PMH."""
    return [
        question
        for number, identifier in documents.items()
        for question in (
            ask(f"v1/document/{number}", JSON),
            ask("oai", verb="GetRecord", metadataPrefix="oai_dc", identifier=identifier),
        )
    ]


def of_examples(openapi):
    """One for every GET that the release describes, with the release's own examples."""
    for path, operations in openapi["paths"].items():
        if "get" in operations:
            parameters = operations["get"].get("parameters", [])
            given = {each["name"]: each["example"] for each in parameters if "example" in each}
            choices = {each["name"]: each["schema"].get("enum", ["absent"])[0] for each in parameters}
            in_path = {each["name"] for each in parameters if each["in"] == "path"}
            filled = path.format_map({name: quote(str((choices | given)[name])) for name in in_path})
            question = ask(filled[1:], **{name: value for name, value in given.items() if name not in in_path})
            yield question._replace(with_content=not f"{path}?".startswith(_ABOUT_THE_SOFTWARE))


def of_rest():
    searches = {
        "document": "ti:quillwort",
        "author": "ln:orsi",
        "classification": "cc:11N",
        "serial": "jt:invented",
        "software": "sw:gap",
    }
    ids = {"document": "9901.11001", "author": "orsi.ada", "classification": "11N05", "serial": 99001, "software": 320}
    batch = '<batch-ids-request><id type="doi">10.5555/merged</id></batch-ids-request>'
    return [
        *(ask(f"v1/{entity}/{each}", accept) for entity, each in ids.items() for accept in (JSON, "application/xml")),
        *(ask(f"v1/{entity}/_search", search_string=each) for entity, each in searches.items()),
        ask("v1/document/_structured_search", MSC="11N05"),
        ask("v1/document/_search", search_string="ti:("),
        ask("v1/document/_search"),
        *(
            ask(f"doc/{CITING}.{suffix}")
            for suffix in ("ttl", "rdf", "jsonld", "html", "bib", "json", "jats.xml", "dc.xml", "ese.xml")
        ),
        ask(f"bibtex/{CITED}.bib"),
        ask(f"api/rest/urn:eudml:doc:{10_000_000_000 + CITED}", format="eudml-nlm"),
        ask("resources/MSC/2020/11N05.ttl"),
        ask("id/zbl/9901.11001"),
        ask("id/arxiv/1001.99999"),
        ask("links_api/link/item/", **{"DE number": CITED, "external id": "week-1", "partner": "Lectures"}),
        ask("graph-store", N_TRIPLES, graph=f"{BASE}graph/rdf/notes/notes"),
        ask("api/explain", subject=f"doc/{CITING}", predicate=CITES_OWN, object=f"doc/{CITED}"),
        Question("api/rest/batchIds", body=batch),
    ]


def of_oai(client):
    """A whole harvest in every format, with the resumption tokens that the release gives out."""
    questions = [ask("oai", verb=verb) for verb in ("Identify", "ListSets", "ListMetadataFormats")]
    questions += [ask("oai", verb="ListIdentifiers", metadataPrefix="oai_dc", set=name) for name in ("11", "removed")]
    for prefix in client.texts("oai?verb=ListMetadataFormats", "metadataPrefix"):
        questions.append(ask("oai", verb="ListRecords", metadataPrefix=prefix))
        while any(tokens := client.texts(questions[-1].path, "resumptionToken")):
            questions.append(ask("oai", verb="ListRecords", resumptionToken=tokens[0]))
    return questions


def of_sparql():
    titles = "SELECT ?document ?title { ?document dcterms:title ?title } ORDER BY ?title ?document"
    return [
        *(ask("sparql", query=titles, format=name) for name in ("json", "xml", "csv", "tsv")),
        ask("sparql", query=f"ASK {{ <doc/{CITING}> <{CITES_OWN}> <doc/{CITED}> }}"),
        ask("sparql", query="DESCRIBE msc2020:11N05"),
        ask("sparql", query="CONSTRUCT WHERE { ?citing cito:cites ?cited }", format="nt"),
        ask("sparql", TSV, query=f"SELECT ?s ?p ?o FROM <{BASE}graph/msc/2020> {{ ?s ?p ?o }}"),
        ask("sparql", query="SELECT"),
    ]


def of_text_search():
    searches = (
        '"quillwort"',
        '"moonw*"',
        '"pennywort"',
        '("orsi" "person")',
        '("primes" "class")',
        '("invented" "serial")',
    )
    return [
        *(ask("sparql", TSV, query=f"SELECT ?hit {{ ?hit mkg:search {each} }}") for each in searches),
        ask("v1/document/_search", search_string="ti:pennywort"),
    ]


COMMANDS = {
    ("status", "--format", "json"): JSON,
    ("check", "--all", "--format", "json"): JSON,
    ("explain", f"doc/{CITING}", CITES_OWN, f"doc/{CITED}", "--format", "json"): JSON,
    ("query", "--name", "coauthors", "--param", "author=green.ben", "--format", "csv"): "text/csv",
    ("dump", "--core"): N_TRIPLES,
}
"""Each with the type of its output."""
