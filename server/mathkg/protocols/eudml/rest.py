"""``/api/rest/``: EuDML's REST services, which share one rate limit."""

from flask import Blueprint

from mathkg.http.context import service
from mathkg.http.rates import enforce_rate
from mathkg.protocols.eudml import ids, metadata, related

blueprint = Blueprint("eudml_rest", __name__, url_prefix="/api/rest")

for part in (related, ids, metadata):
    blueprint.register_blueprint(part.blueprint)


@blueprint.before_request
def _limit_rate() -> None:
    enforce_rate("eudml_rate_limit", service().settings.eudml.eudml_rate_limit)
