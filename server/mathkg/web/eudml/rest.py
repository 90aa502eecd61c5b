"""``/api/rest/``: EuDML's REST services, which share one rate limit."""

from flask import Blueprint

from mathkg.web.context import service
from mathkg.web.eudml import ids, metadata, related
from mathkg.web.operation.rates import enforce_rate

blueprint = Blueprint("eudml_rest", __name__, url_prefix="/api/rest")

for part in (related, ids, metadata):
    blueprint.register_blueprint(part.blueprint)


@blueprint.before_request
def _limit_rate() -> None:
    enforce_rate("eudml_rate_limit", service().settings.eudml.eudml_rate_limit)
