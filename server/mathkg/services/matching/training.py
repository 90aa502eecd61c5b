"""Training the citation matcher on a store."""

import json
from pathlib import Path
from random import Random

from mathkg.ingest.transaction import Progress
from mathkg.model.errors import MathkgError
from mathkg.search.matching.examples import UNDECIDED, Example, generated, harder, stored_references
from mathkg.search.matching.training import choice, fit, options_for
from mathkg.store.files import replacing
from mathkg.store.snapshot import Snapshot

_FEWEST_EXAMPLES = 300


def training_examples(snapshot: Snapshot, count: int) -> list[Example]:
    random, made = Random(1), list(generated(snapshot, count, 1, held_out=False))
    real = [each for each in stored_references(snapshot, held_out=False) if each.style != UNDECIDED]
    hard = [each for example in made for each in harder(example, random)]
    return [*random.sample(real, min(len(real), count)), *made, *hard]


def train(snapshot: Snapshot, count: int, output: Path, progress: Progress) -> dict[str, float]:
    if len(examples := training_examples(snapshot, count)) < _FEWEST_EXAMPLES:
        raise MathkgError(f"this gives {len(examples)} examples, and training needs at least {_FEWEST_EXAMPLES}")
    choices = []
    for done, example in enumerate(examples):
        progress("Comparing", done, len(examples))
        choices.append(choice(example, options_for(snapshot, example)))
    weights, real = fit(choices), sum(example.style == "real" for example in examples)
    content = {"real_references": real, "generated_references": len(examples) - real, "weights": weights}
    try:
        with replacing(output) as pending:
            pending.write_text(json.dumps(content, indent=2) + "\n", encoding="utf-8")
    except OSError as error:
        raise MathkgError(f"{output} cannot be written: {error.strerror}") from error
    return weights
