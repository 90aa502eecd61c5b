import re

import pytest
import typer

from mathkg.cli.main import app
from tests.support.commands import exit_status

COMMANDS = typer.main.get_command(app).commands
PATHS = [(name, inner) for name, top in COMMANDS.items() for inner in getattr(top, "commands", ())]
PATHS += [(name,) for name, top in COMMANDS.items() if not hasattr(top, "commands")]


def help_of(capsys, *command):
    assert exit_status(*command, "--help") == 0
    return capsys.readouterr().out


def flags_by_heading(text):
    sections = re.findall(r"^(\S.*):\n((?:  .*\n)+)", text, re.M)
    return {heading: re.findall(r"^  (--[\w-]+)", lines, re.M) for heading, lines in sections}


def test_serve_lists_the_common_options_first_and_every_other_once_under_a_heading(capsys):
    sections = flags_by_heading(help_of(capsys, "serve"))
    assert next(iter(sections.values())) == [
        "--store",
        "--host",
        "--port",
        "--workers",
        "--engine",
        "--api-key",
        "--help",
    ]
    assert "--oai-name" in sections["OAI-PMH"]
    assert max(map(len, sections.values())) < 15
    listed = sorted(flag for flags in sections.values() for flag in flags)
    assert listed == sorted(["--help", *(parameter.opts[0] for parameter in COMMANDS["serve"].params)])


def test_values_are_named_by_their_unit(capsys):
    text = help_of(capsys, "serve")
    assert all(each in text for each in ("--port NUMBER", "--query-timeout SECONDS", "--max-body-mb MEGABYTES"))


@pytest.mark.parametrize("command", PATHS, ids=" ".join)
def test_no_option_shows_a_python_type(capsys, command):
    assert re.findall(r"^  -.*<(?:int|str|float|path|list).*", help_of(capsys, *command), re.M) == []
