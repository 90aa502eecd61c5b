"""The web application: a list of blueprints."""

from collections.abc import Callable
from typing import Any

from flask import Blueprint, Flask

from mathkg.store.repository import Repository
from mathkg.web import dumps, explain, home, identifiers, lookup, migration, resources, scholix, similarity, void
from mathkg.web.compression import compress
from mathkg.web.context import Service
from mathkg.web.cors import allow_any_origin, answer_stray_preflight
from mathkg.web.errors import answer_error
from mathkg.web.eudml.description import blueprint as opensearch_description
from mathkg.web.eudml.rest import blueprint as eudml_rest
from mathkg.web.eudml.search import blueprint as opensearch
from mathkg.web.graph_store.routes import blueprint as graph_store
from mathkg.web.links import local
from mathkg.web.matching.routes import blueprint as matching
from mathkg.web.negotiation import declare_variants
from mathkg.web.oai.routes import blueprint as oai
from mathkg.web.openapi.document import blueprint as openapi
from mathkg.web.operation.admission import guard
from mathkg.web.operation.buckets import Buckets
from mathkg.web.operation.routes import blueprint as operation
from mathkg.web.partner_links import blueprint as partner_links
from mathkg.web.questions.examples import blueprint as examples
from mathkg.web.questions.routes import blueprint as questions
from mathkg.web.reconcile.routes import blueprint as reconcile
from mathkg.web.settings import WebSettings
from mathkg.web.site import site
from mathkg.web.sparql.endpoint import blueprint as sparql
from mathkg.web.zbmath.bibtex import blueprint as zbmath_bibtex
from mathkg.web.zbmath.routes import blueprint as zbmath
from mathkg.web.zbmath.writes import blueprint as zbmath_writes

BLUEPRINTS: tuple[Blueprint, ...] = (
    home.blueprint,
    resources.blueprint,
    identifiers.blueprint,
    dumps.blueprint,
    explain.blueprint,
    lookup.blueprint,
    migration.blueprint,
    scholix.blueprint,
    similarity.blueprint,
    sparql,
    operation,
    graph_store,
    site,
    partner_links,
    void.blueprint,
    openapi,
    questions,
    examples,
    oai,
    zbmath,
    zbmath_writes,
    opensearch,
    opensearch_description,
    eudml_rest,
    zbmath_bibtex,
    matching,
    reconcile,
)


class _App(Flask):
    def ensure_sync(self, func: Callable[..., Any]) -> Callable[..., Any]:
        """No view or hook is a coroutine, and Flask would inspect each one on every request."""
        return func


def create_app(repository: Repository, settings: WebSettings, buckets: Buckets | None = None) -> Flask:
    app = _App(__name__)
    app.extensions["mathkg"] = Service(repository, settings)
    app.url_map.merge_slashes = False  # Its redirect would name the address behind a proxy.
    app.register_error_handler(Exception, answer_error)
    guard(app, settings.operation, buckets or Buckets())
    app.before_request(answer_stray_preflight)
    app.after_request(lambda response: allow_any_origin(declare_variants(compress(response))))
    app.add_template_global(local)
    for blueprint in BLUEPRINTS:
        app.register_blueprint(blueprint)
    return app
