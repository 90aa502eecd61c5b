"""How the server runs. Each part of it adds its own group of settings here."""

from dataclasses import dataclass

from mathkg.library.sparql.settings import SparqlSettings
from mathkg.model.settings import setting


@dataclass(frozen=True)
class WebSettings:
    host: str = setting("127.0.0.1", "The address to listen on.")
    port: int = setting(8000, "The port to listen on; 0 picks a free one.")
    workers: int = setting(2, "Server processes.")
    threads: int = setting(32, "Requests that each server process handles at once.")
    sparql: SparqlSettings = SparqlSettings()
