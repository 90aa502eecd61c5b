"""The wheel, installed on its own, does the main job without the checkout."""

import json
import os
import subprocess
import sys
import sysconfig
import venv
from pathlib import Path

import pytest

from tests.support.skips import missing

pytestmark = pytest.mark.packaging

CHECKOUT = Path(__file__).resolve().parents[1]
OFFLINE = ("--quiet", "--no-deps", "--no-index", "--disable-pip-version-check")
TOP_CLASSES_OF_WILES = """
PREFIX bibo: <http://purl.org/ontology/bibo/>
PREFIX dcterms: <http://purl.org/dc/terms/>
PREFIX skos: <http://www.w3.org/2004/02/skos/core#>
SELECT DISTINCT ?code {
  ?document bibo:doi "10.2307/2118559" ; dcterms:subject/skos:broaderTransitive ?top .
  ?top skos:topConceptOf ?scheme ; skos:notation ?code .
}
"""


def run(*command, folder):
    environment = {name: value for name, value in os.environ.items() if not name.startswith(("MATHKG_", "PYTHON"))}
    environment["PATH"] = str(folder)  # Without npm, the build hook cannot reach a registry.
    done = subprocess.run(command, cwd=folder, env=environment, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return done.stdout


@pytest.fixture(scope="module")
def installed(tmp_path_factory):
    """An environment that holds the wheel, and borrows the dependencies of this one but not its editable mathkg."""
    prefix = tmp_path_factory.mktemp("installed")
    venv.create(prefix, symlinks=True)
    pip = (sys.executable, "-m", "pip")
    run(*pip, "wheel", *OFFLINE, "--no-build-isolation", CHECKOUT, folder=prefix)
    run(*pip, "--python", prefix, "install", *OFFLINE, *prefix.glob("mathkg-*.whl"), folder=prefix)
    (next(prefix.glob("lib/*/site-packages")) / "dependencies.pth").write_text(sysconfig.get_path("purelib"))
    return prefix


def test_the_assets_come_from_the_wheel(installed, tmp_path):
    script = "from mathkg.model.assets import *; print(DATA, ONTOLOGY, QUERIES, RULES, sep='\\n')"
    folders = list(map(Path, run(installed / "bin/python", "-c", script, folder=tmp_path).splitlines()))
    assert [folder.is_relative_to(installed) and any(folder.iterdir()) for folder in folders] == [True] * 4


def test_the_query_editor_comes_with_its_licences(installed):
    vendor = next(installed.glob("lib/*/site-packages")) / "mathkg/web/static/vendor"
    if not (vendor / "yasqe.min.js").exists():
        pytest.skip(missing("the query editor", "run `make assets`"))
    licences = (vendor / "LICENSES.txt").read_text()
    assert all(part in licences for part in ("Triply", "Permission is hereby granted", "codemirror", "dompurify"))


def test_it_loads_infers_and_answers_from_an_empty_folder(installed, tmp_path):
    mathkg = installed / "bin/mathkg"
    run(mathkg, "load", "sample", "--strict", folder=tmp_path)
    answer = json.loads(run(mathkg, "query", TOP_CLASSES_OF_WILES, "--format", "json", folder=tmp_path))
    assert [row["code"]["value"] for row in answer["results"]["bindings"]] == ["11-XX"]
