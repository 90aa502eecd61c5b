"""How the server runs. Each part of it adds its own group of settings here."""

from dataclasses import dataclass

from mathkg.http.settings import WriteSettings
from mathkg.ingest.settings import PublishSettings
from mathkg.model.settings import require_at_least, setting
from mathkg.protocols.citation_matching.settings import MatchLimits
from mathkg.protocols.eudml.settings import OpenSearchSettings, RestSettings
from mathkg.protocols.named_queries.settings import ServedQuestionSettings
from mathkg.protocols.oai.settings import OaiSettings
from mathkg.protocols.reconcile.settings import ReconcileSettings
from mathkg.protocols.zbmath.settings import ZbmathSettings
from mathkg.query.settings import SparqlSettings
from mathkg.remote.lookup.settings import LookupSettings
from mathkg.search.languages.settings import SearchLimits
from mathkg.services.settings import ExplainSettings
from mathkg.web.operation.settings import OperationSettings


@dataclass(frozen=True)
class WebSettings:
    host: str = setting("127.0.0.1", "The address to listen on.")
    port: int = setting(8000, "The port to listen on; 0 picks a free one.")
    workers: int = setting(2, "Server processes.")
    threads: int = setting(32, "Requests that each server process handles at once.")
    links_per_page: int = setting(200, "Incoming links in one page of a resource's description.")
    dump_waiters: int = setting(4, "Requests in each server process that may wait for a dump or counts to be built.")
    max_migrated_codes: int = setting(10_000, "Most codes in one request to /api/msc/migrate.")
    max_suggestion_text: int = setting(20_000, "Most characters in a text sent to /api/msc/suggest.")
    max_similar_results: int = setting(100, "Most results from /api/similar and /api/msc/suggest.")
    max_bibtex_entries: int = setting(1000, "Most entries in one answer of /bibtexoutput/.")
    max_exported_records: int = setting(10_000, "Most records in one file from /search/export.")
    max_scholix_page: int = setting(1000, "Most links in a page of /scholix/v3/links.")
    engine: str | None = setting(None, "Answer from this SPARQL endpoint, which `mathkg publish` has filled.")
    publishing: PublishSettings = PublishSettings()
    sparql: SparqlSettings = SparqlSettings()
    operation: OperationSettings = OperationSettings()
    questions: ServedQuestionSettings = ServedQuestionSettings()
    search: SearchLimits = SearchLimits()
    oai: OaiSettings = OaiSettings()
    explain: ExplainSettings = ExplainSettings()
    opensearch: OpenSearchSettings = OpenSearchSettings()
    eudml: RestSettings = RestSettings()
    reconcile: ReconcileSettings = ReconcileSettings()
    zbmath: ZbmathSettings = ZbmathSettings()
    matching: MatchLimits = MatchLimits()
    lookup: LookupSettings = LookupSettings()
    writing: WriteSettings = WriteSettings()

    def __post_init__(self) -> None:
        require_at_least(
            1, self, "workers", "threads", "links_per_page", "dump_waiters", "max_migrated_codes", "max_scholix_page"
        )
