"""Reading what an engine says that it holds."""

from mathkg.model.rdf.iris import Iris
from mathkg.remote.engine.client import Engine
from mathkg.remote.engine.layout import STATE_PREDICATES, State, state_graph


def read_state(engine: Engine, iris: Iris) -> State | None:
    """None if nothing was published under this base URL."""
    graph = state_graph(iris)
    branches = [f"{{ {graph} {name} ?v{place} }}" for place, name in enumerate(STATE_PREDICATES)]
    rows = engine.query(f"SELECT * WHERE {{ GRAPH {graph} {{ {' UNION '.join(branches)} }} }}")
    found = ((name, row[f"v{place}"]) for row in rows for place, name in enumerate(STATE_PREDICATES))
    return State.read({name: value.value for name, value in found if value is not None})
