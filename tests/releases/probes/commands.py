"""A script that prints every command of mathkg, with its flags, arguments, choices and variables, as JSON.

Its argument is a store, which it does not change.
"""

import json
import re
import sys

import typer

from mathkg import MathkgError
from mathkg.cli.main import app

LASTING_DEFAULTS = {"--format", "--host", "--port", "--store"}
"""Scripts rely on these. The other defaults are mostly limits, which may be tuned."""
CHECK_THEIR_OWN_FORMAT = {"load": ["sample"], "query": ["ASK {}"], "dump": [], "export": [], "msc export": []}
"""Typer does not know the choices of these commands, so they are run, with these arguments, to hear their refusal."""


def commands(command, name):
    context = command.context_class(command)
    options = [each for each in command.params if each.param_type_name == "option"]
    arguments = {f"argument {n}": each for n, each in enumerate((p for p in command.params if p not in options), 1)}
    named = arguments | {flag: each for each in options for flag in (*each.opts, *each.secondary_opts)}
    required = [key for key, each in named.items() if each.required and (key in arguments or key == each.opts[0])]
    yield name, {key: described(each, key, context) for key, each in named.items()} | {"required": required}
    for word, below in getattr(command, "commands", {}).items():
        yield from commands(below, f"{name} {word}")


def described(parameter, key, context):
    # Only the help shows choices in the same way in every version of Typer.
    usage = (parameter.get_help_record(context) or [""])[0]
    choices = re.search(r"[\w.-]+(\|[\w.-]+)+", usage)
    variables = parameter.envvar or []
    found = {
        "takes a value": not getattr(parameter, "is_flag", False),
        "is negative": key in parameter.secondary_opts,
        "variables": [variables] if isinstance(variables, str) else list(variables),
    }
    if choices:
        found["choices"] = choices[0].split("|")
    if parameter.multiple or parameter.nargs == -1:
        found["repeats"] = True
    if key in LASTING_DEFAULTS:
        found["default"] = str(parameter.default)
    return found


def formats_in_refusal(arguments):
    try:
        app([*arguments, "--format", "?", "--store", sys.argv[1]], standalone_mode=False)
    except (MathkgError, typer.BadParameter) as error:
        lists = re.findall(r"[\w-]+(?:, [\w-]+)+(?: (?:or|and) [\w-]+)?", str(error).replace("'", ""))
        return [name for each in lists for name in re.split(", | or | and ", each)]
    return []


tree = dict(commands(typer.main.get_command(app), "mathkg"))
for words, given in CHECK_THEIR_OWN_FORMAT.items():
    if flag := tree.get(f"mathkg {words}", {}).get("--format"):
        flag["choices"] = formats_in_refusal([*words.split(), *given])
print(json.dumps(tree))
