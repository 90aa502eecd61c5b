"""All targets by name."""

from contextlib import contextmanager

from mathkg.store.repository import Repository
from tests.fuzz import languages, model, sparql
from tests.support.loopback import Loopback

NAMES = (
    *("cql", "search-string", "structured-search", "oai-filter"),
    *model.TARGETS,
    *("service-guard", "sparql-search"),
)


@contextmanager
def targets_on(store):
    snapshot = Repository(store).current()
    with Loopback() as recorder:
        yield languages.targets(snapshot) | model.TARGETS | sparql.targets(snapshot, recorder)
