"""The one client for harvesting and lookups: polite, patient within bounds, and safe for threads."""

import threading
import time
from collections.abc import Mapping
from datetime import UTC, datetime
from email.utils import parsedate_to_datetime
from pathlib import Path
from urllib.parse import urlencode, urlsplit

from requests import Response

from mathkg.model.errors import MathkgError
from mathkg.model.settings import setting_names
from mathkg.remote.answers import Answer, AnswerCache, UnavailableError
from mathkg.remote.session import Session
from mathkg.remote.settings import RemoteSettings

__all__ = ["Answer", "Client", "UnavailableError"]

Texts = Mapping[str, str] | None

_TRY_AGAIN = (429, 502, 503, 504)
_CHUNK_BYTES = 1 << 16

_next_turns: dict[str, float] = {}
"""By host, for all clients of this process."""
_turns = threading.Lock()


class _OversizeError(UnavailableError):
    """Asking again would not help."""


class Client:
    """The HTTP client for harvests and lookups, with rate limits, retries and a cache."""

    def __init__(self, settings: RemoteSettings, cache: Path | None = None) -> None:
        self._settings = settings
        self._session = Session(settings)
        self._cache = AnswerCache(cache, settings) if cache else None

    def get(self, url: str, params: Texts = None, headers: Texts = None) -> Answer:
        """Whatever the server says, except "try again". Raises UnavailableError if it could not be asked."""
        address = _address(url, params)
        if self._cache and (kept := self._cache.get(address, headers)):
            return kept
        answer = self._get_with_retries(address, headers)
        if self._cache:
            self._cache.put(address, headers, answer)
        return answer

    def forget(self, url: str, params: Texts = None, headers: Texts = None) -> None:
        if self._cache:
            self._cache.forget(_address(url, params), headers)

    def close(self) -> None:
        self._session.close()

    def _get_with_retries(self, url: str, headers: Texts) -> Answer:
        attempt = 0
        while True:
            wait = min(self._settings.remote_backoff * 2.0 ** min(attempt, 30), self._settings.max_retry_wait)
            try:
                self._await_turn(url)
                with self._session.ask(url, headers) as response:
                    if response.status_code not in _TRY_AGAIN:
                        return self._answer(url, response)
                    failure = f"{url}: the server answered {response.status_code} {response.reason}"
                    wait = _seconds(response.headers.get("Retry-After", ""), wait)
            except _OversizeError:
                raise
            except MathkgError as error:
                failure = str(error)
            if (attempt := attempt + 1) > self._settings.remote_retries:
                raise UnavailableError(f"{failure}, after all the retries of {setting_names('remote_retries')}")
            if wait > self._settings.max_retry_wait:
                raise UnavailableError(f"{failure}, and to wait {wait:g} s, beyond {setting_names('max_retry_wait')}")
            time.sleep(wait)

    def _await_turn(self, url: str) -> None:
        if rate := self._settings.remote_rate:
            host = urlsplit(url).netloc
            with _turns:
                turn = max(now := time.monotonic(), _next_turns.get(host, 0))
                _next_turns[host] = turn + 1 / rate
            time.sleep(turn - now)

    def _answer(self, url: str, response: Response) -> Answer:
        body, deadline = bytearray(), time.monotonic() + 5 * self._settings.remote_timeout
        while chunk := response.raw.read1(_CHUNK_BYTES, decode_content=True):
            body += chunk
            if len(body) > self._settings.max_answer_mb * 1_000_000:
                raise _OversizeError(f"{url}: the answer is larger than {setting_names('max_answer_mb')} allows")
            if time.monotonic() > deadline:
                raise _OversizeError(f"{url}: the answer took over five times {setting_names('remote_timeout')}")
        media_type = response.headers.get("Content-Type", "").partition(";")[0].strip().lower()
        return Answer(response.status_code, bytes(body), media_type, response.url)


def _address(url: str, params: Texts) -> str:
    return f"{url}{'&' if '?' in url else '?'}{urlencode(params)}" if params else url


def _seconds(retry_after: str, otherwise: float) -> float:
    """The header holds either seconds or a date."""
    if retry_after.strip().isascii() and retry_after.strip().isdigit():
        return float(retry_after)
    try:
        return max(0, (parsedate_to_datetime(retry_after) - datetime.now(UTC)).total_seconds())
    except (ValueError, TypeError):
        return otherwise
