"""Answers of a server or a command, as values that ``comparison.losses`` can compare."""

import csv
import io
import json
from urllib.parse import quote, urljoin
from xml.etree import ElementTree

import requests
from pyoxigraph import BlankNode, RdfFormat, parse

from tests.releases.comparison import without

KEY = "key-of-the-tests"
VARYING = {"responseDate", "resumptionToken", "time_stamp", "query_execution_time_in_seconds"}
"""The keys and elements that differ from one request to the next, or are opaque."""

_RANKED = ("api/msc/suggest", "api/queries/search-", "api/similar/", "reconcile/suggest/entity", "search/")
"""Scores count an index's deleted entries, and ties follow its order. Both change when it is built anew."""

_RDF = {
    "application/n-triples": RdfFormat.N_TRIPLES,
    "text/turtle": RdfFormat.TURTLE,
    "application/rdf+xml": RdfFormat.RDF_XML,
    "application/ld+json": RdfFormat.JSON_LD,
}


class Client:
    """Asks one server, and follows no redirect."""

    def __init__(self, url):
        self.url, self._session = url, requests.Session()
        self._session.trust_env = False
        self._session.headers["Connection"] = "close"  # A kept one may time out just as it is used again.

    def close(self):
        self._session.close()

    def send(self, method, path, **options):
        return self._session.request(method, self.url + path, allow_redirects=False, timeout=60, **options)

    def json(self, path, **parameters):
        response = self.send("GET", path, params=parameters, headers={"Accept": "application/json"})
        assert response.status_code == 200, response.text
        return response.json()

    def elements(self, path, name):
        return ElementTree.fromstring(self.send("GET", path).content).findall(f".//{{*}}{name}")

    def texts(self, path, name):
        return [element.text for element in self.elements(path, name)]

    def oai_headers(self):
        """The identifier, datestamp and status of each OAI-PMH record, by the document's number."""
        found, path = {}, "oai?verb=ListIdentifiers&metadataPrefix=oai_dc"
        while True:
            for header in self.elements(path, "header"):
                fields = {name: header.findtext(f"{{*}}{name}") for name in ("identifier", "datestamp")}
                found[int(fields["identifier"].rpartition(":")[2])] = fields | {"status": header.get("status")}
            if not any(tokens := self.texts(path, "resumptionToken")):
                return found
            path = f"oai?verb=ListIdentifiers&resumptionToken={quote(tokens[0])}"

    def write(self, method, path, **options):
        response = self.send(method, path, headers={"X-API-KEY": KEY}, **options)
        assert response.ok, response.text

    def number_of(self, identifier):
        return int(self.answer(f"id/{identifier}")["location"].rpartition("/")[2])

    def answer(self, path, accept="*/*", body=None, *, with_content=True):
        """A GET, or a POST of the XML ``body``. The wording of a refusal or a redirect is left out."""
        headers = {"Accept": accept} | ({"Content-Type": "application/xml"} if body else {})
        response = self.send("POST" if body else "GET", path, headers=headers, data=body)
        media_type = response.headers.get("Content-Type", "").partition(";")[0]
        answer = {"status": response.status_code}
        if response.is_redirect:
            answer["location"] = urljoin(response.url, response.headers["Location"]).removeprefix(self.url)
        elif response.ok:
            answer["type"] = media_type
            if with_content:
                answer["content"] = content(media_type, response.content.decode().replace(self.url, "{server}/"))
                if path.startswith(_RANKED):
                    answer["content"] = _unranked(answer["content"])
        return answer

    def answers(self, questions):
        return {str(each): self.answer(*each[:3], with_content=each.with_content) for each in questions}


def content(media_type, text):
    """What a program reads from a text. A page is for people, so it has none."""
    if media_type == "text/html":
        return None
    if media_type in _RDF:
        return {_statement(quad.triple) for quad in parse(text, _RDF[media_type])}
    if media_type.endswith("json"):
        return without(VARYING, json.loads(text))
    if media_type.endswith("xml"):
        return without(VARYING, _element(ElementTree.fromstring(text)))
    if media_type == "text/csv":
        return list(csv.DictReader(io.StringIO(text)))
    if media_type == "text/tab-separated-values":  # Asked for where rows have no order.
        return set(text.splitlines())
    return [line.rstrip(",") for line in text.splitlines()]


def _unranked(value):
    if isinstance(value, dict):
        return {key: _unranked(each) for key, each in value.items() if key != "score"}
    return {json.dumps(without({"score"}, each)) for each in value} if isinstance(value, list) else value


def _statement(triple):
    return " ".join("[]" if isinstance(term, BlankNode) else str(term) for term in triple)


def _element(element):
    namespace, _, name = element.tag.rpartition("}")
    texts = (text.strip() for text in (element.text, *(child.tail for child in element)) if text)
    own = {"namespace": namespace[1:], "attributes": element.attrib, "text": " ".join(filter(None, texts))}
    return {name: own | {"children": list(map(_element, element))}}
