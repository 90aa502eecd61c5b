"""What every route that writes needs: the key, and the way to change the served store."""

from hashlib import sha256
from hmac import compare_digest

from flask import abort, g, request
from werkzeug.datastructures import WWWAuthenticate
from werkzeug.exceptions import Conflict, Unauthorized

from mathkg.http.context import service, settings_of
from mathkg.http.served_engine import EngineRepository
from mathkg.http.settings import WriteSettings
from mathkg.ingest.transaction import Writer
from mathkg.model.settings import setting_names

KEY_HEADER = "X-API-KEY"


def require_key() -> None:
    """Call it before reading the body."""
    if not (key := (settings_of(WriteSettings).api_key or "").strip()):
        abort(501, f"Writes over HTTP are off. The operator turns them on with {setting_names('api_key')}.")
    given = request.headers.get(KEY_HEADER, "").encode("latin-1", "replace")
    # Digests, so that the time does not tell the key's length either.
    if not compare_digest(sha256(given).digest(), sha256(key.encode(errors="surrogateescape")).digest()):
        raise Unauthorized(
            f"The header {KEY_HEADER} is {'wrong' if given else 'missing'}.", www_authenticate=WWWAuthenticate("apikey")
        )


def writer() -> Writer:
    """``context.snapshot()`` keeps what it first gave, so call that only after the write."""
    repository = service().repository
    if not repository.revision():
        raise Conflict("The sample stands in for the store and cannot be changed. Make the store with `mathkg load`.")
    if repository.is_replica():
        raise Conflict("This server is a read replica. Send writes to the primary.")
    if cause := repository.why_read_only():
        raise Conflict(f"The store is read-only: {cause}.")
    settings = settings_of(WriteSettings).store
    chosen = repository.writer(settings) if isinstance(repository, EngineRepository) else Writer(repository, settings)
    g.repository = chosen.repository  # The answer to a write that succeeded must not depend on an engine.
    return chosen
