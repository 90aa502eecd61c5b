"""The order in which the services are asked, and whose answer counts."""

from collections.abc import Callable, Mapping
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, replace
from functools import partial

from mathkg.model.identifiers import identifier_set
from mathkg.model.privacy import without_addresses
from mathkg.model.record import Record
from mathkg.remote.client import Client
from mathkg.remote.lookup.asking import Attempt, Outcome, attempt
from mathkg.remote.lookup.linking import linked
from mathkg.remote.lookup.services import Services
from mathkg.remote.lookup.settings import LookupSettings
from mathkg.remote.lookup.wikibase import wikibases
from mathkg.remote.lookup.works import work_in

STAGES = (("mardi", "wikidata"), ("crossref", "datacite", "zbmath", "doi"))

_Question = Callable[[str], Record | None]


@dataclass(frozen=True)
class Lookup:
    doi: str
    sources: tuple[Attempt[Record], ...]
    """In order of precedence."""
    record: Record | None = None
    enrichment: tuple[Attempt[Record], ...] = ()

    @property
    def source(self) -> str | None:
        return next((each.source for each in self.sources if each.outcome is Outcome.FOUND), None)

    @property
    def is_inconclusive(self) -> bool:
        return not self.record and any(each.failed for each in self.sources)


def not_asked(*stages: tuple[str, ...]) -> tuple[Attempt[Record], ...]:
    return tuple(Attempt(name, Outcome.NOT_ASKED) for stage in stages for name in stage)


class Cascade:
    def __init__(self, client: Client, settings: LookupSettings) -> None:
        self._services = services = Services(client, settings)
        self._mardi, self._wikidata = wikibases(client, settings)
        self._questions: Mapping[str, _Question] = {
            "mardi": partial(work_in, self._mardi),
            "wikidata": partial(work_in, self._wikidata),
            "crossref": services.crossref,
            "datacite": services.datacite,
            "zbmath": services.zbmath,
            "doi": services.doi_service,
        }

    def look_up(self, doi: str) -> Lookup:
        """``doi`` is in canonical form."""
        sources: tuple[Attempt[Record], ...] = ()
        for stage in STAGES:
            sources += not_asked(stage) if any(each.value for each in sources) else self._together(stage, doi)
        if not (records := [each.value for each in sources if each.value]):
            return Lookup(doi, sources)
        record, enrichment = self._enriched(doi, _with_ids_of(*records))
        return Lookup(doi, sources, without_addresses(record), enrichment)

    def _together(self, stage: tuple[str, ...], doi: str) -> tuple[Attempt[Record], ...]:
        with ThreadPoolExecutor(len(stage)) as pool:
            return tuple(pool.map(lambda name: attempt(name, self._questions[name], doi), stage))

    def _enriched(self, doi: str, record: Record) -> tuple[Record, tuple[Attempt[Record], ...]]:
        """Each step can use what the one before it found. One that fails costs only its own additions."""
        lacks_orcids = any(not (person.orcid or person.is_organisation) for person in record.contributors)
        steps = [attempt("orcid", self._services.orcid, doi, record)] if lacks_orcids else [*not_asked(("orcid",))]
        for graph in (self._wikidata, self._mardi):
            record = steps[-1].value or record
            steps.append(attempt(graph.name, linked, graph, record))
        return steps[-1].value or record, tuple(steps)


def _with_ids_of(winner: Record, *others: Record) -> Record:
    """The winner's identifiers, and the others' of the types that it lacks."""
    identifiers = list(winner.identifiers)
    for other in others:
        known = {each.type for each in identifiers}
        identifiers += [each for each in other.identifiers if each.type not in known]
    return replace(winner, identifiers=identifier_set(identifiers))
