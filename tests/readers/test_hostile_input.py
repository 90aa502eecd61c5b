"""Input that would exhaust memory is refused by a process that has little."""

import gzip
import resource
import subprocess
import sys
import zipfile

import pytest

READ = """
import sys
from pathlib import Path
from mathkg.model.errors import MathkgError
from mathkg.readers.inputs import read_inputs
from mathkg.readers.options import ReadOptions
try:
    for entry in read_inputs([Path(sys.argv[1])], ReadOptions()):
        print(list(getattr(entry, "triples", [entry])))
except MathkgError as error:
    sys.exit(str(error))
"""
LAUGHS = '<!ENTITY a0 "ha">' + "".join(f'<!ENTITY a{n + 1} "{f"&a{n};" * 10}">' for n in range(12))
ROOTS = {
    "article": "<article><front><article-meta><title-group><article-title>{}</article-title></title-group>"
    "</article-meta></front></article>",
    "dc": '<dc xmlns="http://www.openarchives.org/OAI/2.0/oai_dc/"><title xmlns="http://purl.org/dc/elements/1.1/">{}'
    "</title></dc>",
    "RDF": '<RDF xmlns="http://www.w3.org/1999/02/22-rdf-syntax-ns#"><Description><value>{}</value></Description></RDF>',
}


def refusal(path):
    def cap():
        resource.setrlimit(resource.RLIMIT_DATA, (400 << 20, 400 << 20))

    done = subprocess.run([sys.executable, "-c", READ, path], capture_output=True, text=True, preexec_fn=cap)
    assert (done.returncode, done.stdout, path.name in done.stderr, "Traceback" in done.stderr) == (1, "", True, False)
    return done.stderr


@pytest.mark.parametrize("root", ROOTS)
@pytest.mark.parametrize(
    ("declarations", "text", "cause"),
    [
        (LAUGHS, "&a12;", "entit"),
        ('<!ENTITY x SYSTEM "secret.txt">', "&x;", "entit"),
        ("", "<b>" * 100_000 + "</b>" * 100_000, "--max-nesting-depth"),
    ],
    ids=["expansion", "external", "nesting"],
)
def test_xml_is_refused(tmp_path, root, declarations, text, cause):
    (tmp_path / "secret.txt").write_text("private")
    (tmp_path / "a.xml").write_text(f"<!DOCTYPE {root} [{declarations}]>" + ROOTS[root].format(text))
    assert cause in refusal(tmp_path / "a.xml").lower()


def test_archives_that_inflate_without_bound_are_refused(tmp_path):
    first = gzip.compress(b'{"result": [], "status": {}}')
    (tmp_path / "a.jsonl.gz").write_bytes(first + gzip.compress(b"\n" * (1 << 24)) * 100)
    with zipfile.ZipFile(tmp_path / "b.zip", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.write(tmp_path / "a.jsonl.gz", "a.jsonl.gz")
    for name in ("a.jsonl.gz", "b.zip"):
        assert "--max-inflation" in refusal(tmp_path / name)
