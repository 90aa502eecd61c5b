"""``/api/rest/``: EuDML's REST services, which share one rate limit."""

from flask import Blueprint

from mathkg.http.context import settings_of
from mathkg.http.rates import enforce_rate
from mathkg.protocols.eudml import ids, metadata, related
from mathkg.protocols.eudml.settings import RestSettings

blueprint = Blueprint("eudml_rest", __name__, url_prefix="/api/rest")

for part in (related, ids, metadata):
    blueprint.register_blueprint(part.blueprint)


@blueprint.before_request
def _limit_rate() -> None:
    enforce_rate("eudml_rate_limit", settings_of(RestSettings).eudml_rate_limit)
