import re
from pathlib import Path

import pytest
import typer

from mathkg.cli.main import app

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def flags(command):
    own = {flag for parameter in command.params for flag in parameter.opts}
    return own.union(*map(flags, getattr(command, "commands", {}).values()))


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_a_page_is_in_the_readme_and_its_links_lead_somewhere(page):
    assert page.name == "README.md" or f"(docs/{page.name})" in PAGES[0].read_text()
    targets = re.findall(r"\]\(([\w./-]+\.(?:md|png))[#)]", page.read_text())
    assert [target for target in targets if not (page.parent / target).exists()] == []


def test_every_flag_that_the_manual_names_exists():
    about_the_command = [page for page in PAGES if page.name not in ("development.md", "performance.md")]
    named = {flag for page in about_the_command for flag in re.findall(r"`(--[a-z][a-z-]+)", page.read_text())}
    assert named - flags(typer.main.get_command(app)) - {"--help"} == set()
