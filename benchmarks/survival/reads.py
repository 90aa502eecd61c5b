"""One request to each interface, with its oracle."""

from collections.abc import Callable
from random import Random

import orjson
from lxml import etree
from pyoxigraph import RdfFormat, parse

from benchmarks.survival.client import Client
from benchmarks.survival.truth import BATCH, WORD, Truth, require
from benchmarks.synthetic.citations import Json

Action = Callable[[Client, Truth, Random], None]

PARTNER = "survival"
_OAI = "{http://www.openarchives.org/OAI/2.0/}"
_CONCLUDED_TYPE = "https://schema.org/ScholarlyArticle"
_TITLES = f"SELECT * {{ ?document a <{_CONCLUDED_TYPE}> ; <http://purl.org/dc/terms/title> ?title }}"


def linked_data(client: Client, truth: Truth, random: Random) -> None:
    if found := _one_document(client, truth, random, "doc/{}.nt"):
        record, body = found
        triples = [quad.triple for quad in parse(body, RdfFormat.N_TRIPLES)]
        own = [triple for triple in triples if str(triple.subject).endswith(f"/doc/{record['id']}>")]
        values = {getattr(triple.object, "value", None) for triple in own}
        wanted = {record["title"]["title"], record["year"], record["identifier"], _CONCLUDED_TYPE}
        require(wanted <= values, f"the description of {record['id']} lacks {wanted - values}")


def rest(client: Client, truth: Truth, random: Random) -> None:
    if found := _one_document(client, truth, random, "v1/document/{}"):
        record, served = found[0], orjson.loads(found[1])["result"]
        fields = ("id", "title", "year", "identifier", "keywords")
        require(all(served[name] == record[name] for name in fields), f"the record {record['id']} is not as loaded")
        require(len(served["references"]) == len(record["references"]), f"the record {record['id']} lacks references")


def sparql(client: Client, truth: Truth, random: Random) -> None:
    certain = truth.documents.certain
    query = f"{_TITLES} # {random.randrange(20)}"  # Some come from the cache, and most do not.
    rows = orjson.loads(client.ask("sparql", query=query, format="json").body)["results"]["bindings"]
    numbers = [int(row["document"]["value"].rpartition("/")[2]) for row in rows]
    titles = {record["id"]: record["title"]["title"] for record in truth.documents.offered}
    require([row["title"]["value"] for row in rows] == list(map(titles.get, numbers)), "a title is not as loaded")
    truth.documents.check_numbers(numbers, certain)


def search(client: Client, truth: Truth, random: Random) -> None:
    certain = truth.documents.certain
    reply = client.ask("v1/document/_search", search_string=f"ti:{WORD}", results_per_page=1)
    truth.documents.check_count(orjson.loads(reply.body)["status"]["nr_total_results"], certain)


def oai(client: Client, truth: Truth, random: Random) -> None:
    certain, numbers, arguments = truth.documents.certain, [], {"metadataPrefix": "oai_dc"}
    while arguments:
        page = etree.fromstring(client.ask("oai", 200, method="GET", verb="ListIdentifiers", **arguments).body)
        numbers += [int(str(each.text).rpartition(":")[2]) for each in page.iter(f"{_OAI}identifier")]
        token = page.findtext(f".//{_OAI}resumptionToken")
        arguments = {"resumptionToken": token} if token else {}
    truth.documents.check_numbers(numbers, certain)


def scholix(client: Client, truth: Truth, random: Random) -> None:
    check = truth.links.judge()
    page = orjson.loads(client.ask("scholix/v3/links", partner=PARTNER, size=1000).body)
    require(page["totalLinks"] == len(page["result"]), "the page lacks links that its total counts")
    check({link["Source"]["Identifier"]["ID"]: link["Source"]["Title"][0] for link in page["result"]})


def links_api(client: Client, truth: Truth, random: Random) -> None:
    check = truth.links.judge()
    sources = [link["Source"] for link in orjson.loads(client.ask("links_api/link/").body)]
    check({each["Identifier"]["ID"]: each["Title"] for each in sources})


def _one_document(client: Client, truth: Truth, random: Random, path: str) -> tuple[Json, bytes] | None:
    """Half of the time one of the latest load, which may be under way."""
    documents = truth.documents
    certain, offered = documents.certain, len(documents.offered)
    position = random.randrange(random.choice((0, offered - BATCH)), offered)
    record = documents.offered[position]
    reply = client.ask(path.format(record["id"]), 200, 404)
    if reply.status == 404 or b'"result":null' in reply.body:  # As zbMATH says it.
        require(position >= certain, f"the document {record['id']} is lost")
        return None
    documents.confirm((position // BATCH + 1) * BATCH)  # From now on everyone must see its whole load.
    return record, reply.body


READS: tuple[Action, ...] = (linked_data, rest, sparql, search, oai, scholix, links_api)
