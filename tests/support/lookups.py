"""The services of a DOI lookup, on loopback. Each knows nothing until a test tells it."""

import json
from contextlib import closing
from urllib.parse import quote

from mathkg.model.settings import variable_of
from mathkg.remote.client import Client
from mathkg.remote.lookup.cascade import Cascade
from mathkg.remote.lookup.settings import ADDRESSES, LookupSettings
from mathkg.remote.settings import RemoteSettings
from tests.support.loopback import Answer

DOI = "10.5555/example"
NOETHER = "0000-0002-1825-0097"


def as_answer(value):
    return Answer(json.dumps(value).encode())


NO_ROWS = as_answer({"results": {"bindings": []}})


def path_of(source, doi=DOI):
    return {
        "crossref": "/crossref/works/" + quote(doi, safe=""),
        "datacite": "/datacite/dois/" + quote(doi, safe=""),
        "zbmath": "/zbmath_api/document/_structured_search",
        "doi": "/doi_service/metadata",
        "orcid": "/orcid/search/",
        "mardi": "/mardi",
        "wikidata": "/wikidata_articles",
    }[source]


def work_at(source, doi=DOI, /, **more):
    """A work whose title is the name of the source."""
    shapes = {
        "crossref": {"status": "ok", "message": {"DOI": doi, "type": "journal-article", "title": [source]} | more},
        "datacite": {"data": {"attributes": {"doi": doi, "titles": [{"title": source}]}}},
        "zbmath": {
            "result": [
                {"id": 9900001, "title": {"title": source}, "links": [{"type": "doi", "identifier": doi}]} | more
            ]
        },
        "doi": {"DOI": doi.upper(), "type": "article-journal", "title": source},
    }
    return as_answer(shapes[source])


class Outside:
    def __init__(self, server):
        self.server = server
        self.addresses = {name: f"{server.url}/{name.removesuffix('_url')}" for name in ADDRESSES}
        for path in ("/mardi", "/wikidata", "/wikidata_articles"):
            server.route(path, NO_ROWS)

    def plays(self, source, answer=None, doi=DOI):
        self.server.route(path_of(source, doi), answer or work_at(source, doi))

    @property
    def variables(self):
        return {variable_of(name): url for name, url in self.addresses.items()} | {"MATHKG_REMOTE_RATE": "0"}

    def look_up(self, doi=DOI, cache=None, **settings):
        remote = RemoteSettings(remote_retries=0, remote_rate=0)
        with closing(Client(remote, cache)) as client:
            return Cascade(client, LookupSettings(**self.addresses | settings, remote=remote)).look_up(doi)


def outcomes(attempts):
    return {each.source: each.outcome for each in attempts}
