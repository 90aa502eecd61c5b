"""What every request passes before its route."""

from flask import Flask, request

from mathkg.http.buckets import Buckets
from mathkg.http.rates import BUCKETS, enforce_rate
from mathkg.web.operation.bodies import limit_body
from mathkg.web.operation.proxy import BehindProxy
from mathkg.web.operation.settings import OperationSettings
from mathkg.web.operation.visit import ROUTE


def guard(app: Flask, settings: OperationSettings, buckets: Buckets) -> None:
    app.extensions[BUCKETS] = buckets
    app.wsgi_app = BehindProxy(app.wsgi_app, settings)  # type: ignore[method-assign]

    @app.before_request
    def admit() -> None:
        environ, rule = request.environ, request.url_rule
        route = environ[ROUTE] = rule.rule if rule else None
        # A browser would hide the 429 of a preflight from the page.
        if route != "/healthz" and environ["REQUEST_METHOD"] != "OPTIONS":
            enforce_rate("rate_limit", settings.rate_limit, settings.rate_burst_seconds)
        limit_body(environ, settings.max_body_mb)
