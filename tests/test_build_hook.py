"""Builds take in the query editor when npm can get it, and succeed when it cannot. A script stands in for npm."""

import shutil
import subprocess
import sys
import tarfile
from pathlib import Path
from zipfile import ZipFile

import pytest

pytestmark = pytest.mark.packaging

CHECKOUT = Path(__file__).resolve().parents[1]
VENDOR = "mathkg/web/static/vendor"
EDITOR = {"LICENSES.txt", "yasqe.min.css", "yasqe.min.js"}
WORKING_NPM = f"""#!{sys.executable}
import pathlib, sys
packages = pathlib.Path(sys.argv[sys.argv.index("--prefix") + 1], "node_modules")
for name in ("@zazuko/yasqe/build/yasqe.min.css", "@zazuko/yasqe/build/yasqe.min.js", "bundled/License.md"):
    (packages / name).parent.mkdir(parents=True, exist_ok=True)
    (packages / name).write_text("the text of " + name)
"""
USELESS_NPMS = {
    "absent": None,
    "offline": "#!/bin/sh\necho 'npm error code ENOTFOUND' >&2; exit 1",
    "incomplete": WORKING_NPM.replace("yasqe.min.js", "renamed.js"),
}


@pytest.fixture
def source(tmp_path):
    """A checkout with the real build files, no editor, and next to nothing to package."""
    root = tmp_path / "source"
    shutil.copytree(CHECKOUT / "server/editor", root / "server/editor")
    for name in ("ontology", "rules", "queries", "data", "server/mathkg/model", "server/mathkg/web/static"):
        (root / name).mkdir(parents=True)
        (root / name / "file").touch()
    for name in ("pyproject.toml", "README.md", ".gitignore", "server/mathkg/model/version.py"):
        shutil.copy(CHECKOUT / name, root / name)
    return root


def python(source, npm, *arguments):
    """Runs Python in ``source``, with nothing on PATH but the script ``npm``."""
    (tools := source.parent / "tools").mkdir(exist_ok=True)
    (tools / "npm").unlink(missing_ok=True)
    if npm:
        (tools / "npm").write_text(npm)
        (tools / "npm").chmod(0o755)
    command = [sys.executable, *arguments]
    return subprocess.run(command, cwd=source, env={"PATH": str(tools)}, capture_output=True, text=True)


def build(kind, source, npm):
    """Calls the backend as pip does. Returns the archive and the warnings."""
    done = python(source, npm, "-c", f"import hatchling.build as backend; print(backend.build_{kind}('../built'))")
    assert done.returncode == 0, done.stderr
    return source.parent / "built" / done.stdout.splitlines()[-1], done.stderr


def editor_in(wheel):
    with ZipFile(wheel) as archive:
        return {Path(name).name: archive.read(name).decode() for name in archive.namelist() if name.startswith(VENDOR)}


def test_a_wheel_gets_the_editor_and_its_licences(source):
    editor = editor_in(build("wheel", source, WORKING_NPM)[0])
    assert editor.keys() == EDITOR
    assert editor["yasqe.min.js"] == "the text of @zazuko/yasqe/build/yasqe.min.js"
    assert all(part in editor["LICENSES.txt"] for part in ("Triply", "the text of bundled/License.md"))


def test_a_wheel_from_a_source_distribution_gets_the_editor(source, tmp_path):
    sdist, _ = build("sdist", source, None)
    with tarfile.open(sdist) as archive:
        archive.extractall(tmp_path / "unpacked", filter="data")
    (unpacked,) = (tmp_path / "unpacked").iterdir()
    assert editor_in(build("wheel", unpacked, WORKING_NPM)[0]).keys() == EDITOR


def test_an_editable_install_gets_the_editor_and_later_builds_do_not_ask_npm(source):
    build("editable", source, WORKING_NPM)
    assert {file.name for file in (source / "server" / VENDOR).iterdir()} == EDITOR
    wheel, warnings = build("wheel", source, USELESS_NPMS["offline"])
    assert editor_in(wheel).keys() == EDITOR
    assert "npm" not in warnings


@pytest.mark.parametrize("npm", USELESS_NPMS.values(), ids=USELESS_NPMS)
def test_without_a_working_npm_the_build_succeeds_and_only_make_assets_fails(source, npm):
    for kind in ("wheel", "editable"):
        wheel, warnings = build(kind, source, npm)
        assert editor_in(wheel) == {}
        assert "plain form" in warnings
    assert not (source / "server" / VENDOR).exists()
    done = python(source, npm, "server/editor/install.py")
    assert done.returncode == 1
    assert done.stderr.splitlines()[-1].startswith("The query editor")
