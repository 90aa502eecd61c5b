from pathlib import Path
from typing import Annotated

from typer import Option

from mathkg.cli.options import DEFAULT_STORE, StoreOption
from mathkg.ingest.settings import StoreSettings


def train(
    store: StoreOption = DEFAULT_STORE,
    examples: Annotated[int, Option(min=1, help="Most references to use, and most documents to cite.")] = 3000,
    output: Annotated[Path | None, Option(help="By default the store's own matcher.json, which it then uses.")] = None,
) -> None:
    """Train the citation matcher on the store's references and documents, and print each feature's weight."""
    from mathkg.cli.display import writer_with_progress
    from mathkg.services.matching.training import train
    from mathkg.store.repository import OWN_WEIGHTS

    with writer_with_progress(store, StoreSettings()) as writer:
        weights = train(writer.repository.current(), examples, output or store / OWN_WEIGHTS, writer.progress)
    print(*(f"{weight:8.2f}  {name}" for name, weight in weights.items()), sep="\n")
