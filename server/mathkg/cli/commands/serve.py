"""``mathkg serve``."""

import os
import signal
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager, nullcontext
from pathlib import Path
from typing import TYPE_CHECKING

from mathkg.cli.options import DEFAULT_STORE, StoreOption
from mathkg.model.errors import MathkgError
from mathkg.store.settings import CacheSettings
from mathkg.web.operation.scratch import scratch_folder
from mathkg.web.settings import WebSettings

if TYPE_CHECKING:
    from mathkg.http.served import ServedRepository


def serve(*, store: StoreOption = DEFAULT_STORE, settings: WebSettings, cache: CacheSettings) -> None:
    """Serve the store, or the sample if there is none yet."""
    from mathkg.cli.terminal import say
    from mathkg.http.served import ServedRepository
    from mathkg.web.server import Server, address_of, listen

    cache.to_environment()
    manifest = ServedRepository(store).manifest()
    through_engine = _through_engine(store, settings.engine, settings) if settings.engine else None
    listener = listen(settings)
    address = address_of(listener)
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(0))  # Until gunicorn takes the signals over.
    if not manifest:
        say(f"There is no store in {store} yet, so the sample stands in until you load real data:")
        base_url = address.replace("//127.0.0.1:", "//localhost:")  # As the default is spelled.
        say(f"    mathkg load --store {store} --base-url {base_url} msc FILE...")
    elif _plain(manifest.base_url) != _plain(address):
        say(f"note: the store's IRIs start with {manifest.base_url}. Unless that leads here, RDF clients cannot")
        say("follow them; `mathkg rebase URL` changes them. Pages work at any address.")
    with nullcontext() if manifest else _sample_store(address) as sample:
        announcement = f"Serving {store if manifest else 'the sample'} at {address}"
        server = Server(
            through_engine or ServedRepository(store, sample), settings, listener, lambda: say(announcement)
        )
        if note := server.capacity.note(server.repository.table_files()):
            say(note)
        server.run()


def _through_engine(store: Path, url: str, settings: WebSettings) -> "ServedRepository":
    """The engine is not asked yet: it may start later than we do."""
    from mathkg.http.served_engine import EngineRepository

    repository = EngineRepository(store, url, settings.publishing)
    if not repository.manifest():
        raise MathkgError(f"there is no store in {store}, and --engine needs the one that was published to the engine")
    return repository


def _plain(url: str) -> str:
    return url.replace("//localhost:", "//127.0.0.1:").replace("//0.0.0.0:", "//127.0.0.1:")


@contextmanager
def _sample_store(base_url: str) -> Iterator[Path]:
    """Loaded by another process, because this one is going to fork."""
    command = [sys.executable, "-m", "mathkg", "load", "sample", "--store", "store", "--base-url", base_url]
    variables = {name: value for name, value in os.environ.items() if not name.startswith("MATHKG_")}
    with scratch_folder("mathkg-sample-") as folder:
        done = subprocess.run(command, cwd=folder, env=variables, capture_output=True, text=True)
        if done.returncode:
            raise MathkgError(f"the sample could not be loaded:\n{done.stderr.strip()}")
        yield folder / "store"
