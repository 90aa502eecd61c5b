"""A release's store, and all that the release itself says about it."""

import json
import re
import shutil
from dataclasses import dataclass
from pathlib import Path

from tests.releases import building, interface, questions
from tests.releases.answers import content
from tests.releases.comparison import losses, without
from tests.releases.released import CORRECTED
from tests.releases.versions import PROBES, Version, install

_NOT_OF_THE_DATA = {"path", "graph_bytes", "format", "fault"}
"""In what commands print: where and how the store is kept, and the wording of a check."""


@dataclass
class Recording:
    commit: str
    folder: Path
    """Holds ``source/``, ``installed/``, the ``store/`` and the release's own ``backup/`` of it."""
    numbers: building.Numbers
    quads: set[str]
    oai_headers: dict
    questions: dict[str, list[questions.Question]]
    answers: dict[str, dict]
    """By topic, like the questions."""
    outputs: dict
    interface: dict
    server: dict
    commands: dict
    python: dict

    def copy(self, name, target):
        return shutil.copytree(self.folder / name, target / name)

    def manual(self):
        return "\n".join(page.read_text() for page in (self.folder / "source" / "docs").glob("*.md"))

    def assert_kept(self, old, new):
        assert old, "there is nothing to compare"
        excuses = CORRECTED.get(self.commit, {})
        lost = [line for line in losses(old, new) if not any(re.search(pattern, line) for pattern in excuses)]
        assert not lost, "\n".join([f"{len(lost)} differences from the release {self.commit}:", *lost[:40]])


def output(version, store, command):
    done = version.run(store, *command, check=False)
    assert done.stdout, done.stderr
    printed = content(questions.COMMANDS[command], done.stdout)
    return {"exit status": done.returncode, "output": without(_NOT_OF_THE_DATA, printed)}


def record(commit, folder):
    store, installed, report = folder / "store", folder / "installed", folder / "server.json"
    install(commit, folder / "source", installed)
    release = Version((installed,))
    building.begin(release, store)
    with Version((installed, PROBES / "server")).serving(store, SERVER_REPORT=str(report)) as client:
        numbers = building.finish(release, store, client)
        quads, headers = questions.rows(client, questions.QUADS), client.oai_headers()
        asked = {
            "iris": questions.of_iris(quads),
            "classes": questions.of_classes(quads),
            "records": questions.of_records({number: each["identifier"] for number, each in headers.items()}),
            "examples": list(questions.of_examples(client.json("openapi.json"))),
            "rest": questions.of_rest(),
            "oai": questions.of_oai(client),
            "sparql": questions.of_sparql(),
            "text search": questions.of_text_search(),
        }
        answers = {topic: client.answers(each) for topic, each in asked.items()}
        offered = interface.described(client)
    for topic in (
        "iris",
        "examples",
    ):  # These were not chosen one by one, and what found nothing may now find something.
        answers[topic] = {name: each for name, each in answers[topic].items() if each["status"] not in (400, 404, 422)}
    release.run(store, "backup", folder / "backup")
    (folder / "python").mkdir()
    return Recording(
        commit=commit,
        folder=folder,
        numbers=numbers,
        quads=quads,
        oai_headers=headers,
        questions=asked,
        answers=answers,
        outputs={command: output(release, store, command) for command in questions.COMMANDS},
        interface=offered,
        server=json.loads(report.read_text()),
        commands=release.probe("commands", store),
        python=release.probe("python_api", folder / "python", building.INPUTS / "first"),
    )
