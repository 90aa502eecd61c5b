"""What every page shares: the helpers of the templates, and the Content Security Policy."""

from functools import cache
from hashlib import blake2b
from pathlib import Path

from flask import Blueprint, Response
from markupsafe import Markup

from mathkg.http.addresses import description_path, path_of
from mathkg.http.context import snapshot
from mathkg.http.urls import local, with_parameters
from mathkg.model.tex import readable, to_markup
from mathkg.writers.rdf import GRAPH_SYNTAXES

STATIC = Path(__file__).parents[1] / "static"
POLICY = (
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; connect-src 'self'; "
    "form-action 'self'; base-uri 'none'"
)

site = Blueprint("site", __name__)
site.add_app_template_global(with_parameters)
site.add_app_template_filter(readable, "plain")


@site.app_template_filter()
def math(text: str | None) -> Markup:
    """Escaped prose with its formulas as MathML."""
    return Markup(to_markup(text or ""))


@site.app_template_global()
def href(iri: str) -> str:
    return local(path_of(iri, snapshot().iris) or description_path(iri))


@site.app_template_global()
def static(name: str) -> str | None:
    """None for a file that is not installed."""
    return (version := _version(name)) and local(f"static/{name}?v={version}")


@site.app_template_global()
def rdf_forms() -> list[tuple[str, str]]:
    return [(syntax.name, f"?format={syntax.suffix}") for syntax in GRAPH_SYNTAXES]


@site.after_app_request
def _confine(response: Response) -> Response:
    if response.mimetype == "text/html":
        response.headers.setdefault("Content-Security-Policy", POLICY)
    return response


@cache
def _version(name: str) -> str | None:
    return blake2b((STATIC / name).read_bytes(), digest_size=4).hexdigest() if (STATIC / name).is_file() else None
