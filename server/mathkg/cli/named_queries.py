"""The ready queries on the command line."""

from mathkg.cli.display import say
from mathkg.model.errors import UsageError
from mathkg.query.named.registry import Catalogue
from mathkg.query.settings import QuestionSettings
from mathkg.store.snapshot import Snapshot


def list_questions(settings: QuestionSettings) -> None:
    catalogue = Catalogue(settings.query_folder)
    for name, question in catalogue.questions().items():
        print(f"{name}: {question.file.purpose}")
        for each in question.parameters.values():
            print(f"  {each.name} ({each.kind}{', required' if each.required else ''}): {each.purpose}")
    for fault in catalogue.faults():
        say(f"Not usable: {fault}")


def question_text(snapshot: Snapshot, settings: QuestionSettings, name: str, assignments: list[str] | None) -> str:
    arguments: dict[str, str] = {}
    for assignment in assignments or ():
        key, equals, value = assignment.partition("=")
        if not equals or key in arguments:
            raise UsageError(f"--param takes NAME=VALUE, and each name once; got {assignment!r}")
        arguments[key] = value
    return Catalogue(settings.query_folder).named(name).bound(snapshot, arguments).whole()
