"""The named queries on the command line."""

from mathkg.cli.terminal import say, show
from mathkg.model.errors import UsageError
from mathkg.query.named.registry import Registry
from mathkg.query.settings import NamedQuerySettings
from mathkg.store.snapshot import Snapshot


def list_named_queries(settings: NamedQuerySettings) -> None:
    registry = Registry(settings.query_folder)
    for name, named_query in registry.usable().items():
        show(f"{name}: {named_query.file.purpose}")
        for each in named_query.parameters.values():
            show(f"  {each.name} ({each.kind}{', required' if each.required else ''}): {each.purpose}")
    for fault in registry.faults():
        say(f"Not usable: {fault}")


def named_query_text(snapshot: Snapshot, settings: NamedQuerySettings, name: str, assignments: list[str] | None) -> str:
    arguments: dict[str, str] = {}
    for assignment in assignments or ():
        key, equals, value = assignment.partition("=")
        if not equals or key in arguments:
            raise UsageError(f"--param takes NAME=VALUE, and each name once; got {assignment!r}")
        arguments[key] = value
    return Registry(settings.query_folder).named(name).bound(snapshot, arguments).whole()
