"""``mathkg load`` fetches a catalogue name or a URL. A loopback server plays the publisher."""

import hashlib
import json

import pytest

from tests.support import running
from tests.support.loopback import Answer

CLASSES = "code,description\n11-XX,Théorie des nombres\n".encode()
LABELS = """
PREFIX skos: <http://www.w3.org/2004/02/skos/core#>
SELECT ?class ?label { ?class skos:notation ?code ; skos:prefLabel ?label }
"""


@pytest.fixture
def mathkg(tmp_path):
    def run(*arguments):
        return running.mathkg(*arguments, "--store", tmp_path / "store", check=False, cwd=tmp_path)

    return run


def catalogue(folder, url):
    path = folder / "mirror.toml"
    path.write_text(
        f'[msc]\nurl = "{url}"\nsha256 = "{hashlib.sha256(CLASSES).hexdigest()}"\n'
        'licence = "https://example.org/licence"\nattribution = "Example Library"\nscheme = "2010"\n'
    )
    return path


def labels(mathkg):
    rows = json.loads(mathkg("query", LABELS, "--format", "json").stdout)["results"]["bindings"]
    return {row["class"]["value"]: row["label"]["value"] for row in rows}


def test_a_name_is_fetched_and_loaded_as_the_catalogue_says(mathkg, outside, tmp_path):
    done = mathkg("load", "msc", "--catalogue", catalogue(tmp_path, outside.route("/classes.csv", Answer(CLASSES))))
    assert done.returncode == 0, done.stderr
    assert labels(mathkg) == {"http://msc2010.org/resources/MSC/2010/11-XX": "Théorie des nombres"}


def test_a_url_is_loaded_under_its_file_name(mathkg, outside):
    done = mathkg("load", outside.route("/MSC2000.csv", Answer(CLASSES)))
    assert done.returncode == 0, done.stderr
    assert list(labels(mathkg)) == ["http://msc2010.org/resources/MSC/2000/11-XX"]


def test_a_changed_file_is_not_loaded(mathkg, outside, tmp_path):
    url = outside.route("/classes.csv", Answer(CLASSES + b"12-XX,Corps\n"))
    done = mathkg("load", "msc", "--catalogue", catalogue(tmp_path, url))
    assert done.returncode == 1
    assert "checksum" in done.stderr
    assert "11-XX" not in mathkg("query", LABELS).stdout


def test_the_catalogue_gives_the_language_of_labels(mathkg, outside, tmp_path):
    (tmp_path / "MSC2010.csv").write_text("code,description\n11-XX,Number theory\n")
    mirror = catalogue(tmp_path, outside.route("/classes.csv", Answer(CLASSES)))
    mirror.write_text(mirror.read_text() + 'lang = "fr"\n')
    assert mathkg("load", "MSC2010.csv", "msc", "--catalogue", mirror).returncode == 0
    assert "Théorie" in mathkg("query", 'SELECT ?label { [] ?p ?label FILTER(lang(?label) = "fr") }').stdout
