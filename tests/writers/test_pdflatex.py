"""BibTeX that mathkg writes is compiled, with no packages but the AMS's."""

import shutil
import subprocess

import pytest

from mathkg.model.people import Contributor
from mathkg.model.record import Record
from mathkg.readers.bibtex import bibtex_records
from mathkg.writers.records import RECORD_FORMATS
from mathkg.writers.tex_text import tex_text
from tests.support.skips import missing

PAPER = r"\documentclass{article}\usepackage{amsmath,amssymb}\begin{document}\input{paper.bbl}\end{document}"
NAMES = ["Жуков, Иван Ильич", "王小明", "Dębski, Łukasz", "Đặng, Ấn", "Sol\u02b9ov, I.", "O\u2019Neil, Þór", "Aȩ, B"]
TITLES = ["Теория «групп»", "数论 δ ≤ ½ & 5% #1", r"On $\scr A\times\germ g$, $β≤Ж$", r"$\undefined x$ and $a & b$"]
TITLES += [r"${\mathrm}{SL}$, $x^$ and $\left(x$"]


def bibliography(records):
    documents = [(record, f"https://example.org/doc/{number}") for number, record in enumerate(records)]
    return b"".join(RECORD_FORMATS["bibtex"].write_all(documents)).decode()


@pytest.mark.skipif(not shutil.which("pdflatex"), reason=missing("pdflatex", "install TeX Live, as .ci/run does"))
@pytest.mark.parametrize("style", ["abbrv", "alpha"])
def test_an_export_compiles(tmp_path, style):
    records = [Record(title="T", contributors=(Contributor(name),)) for name in NAMES]
    records += [Record(title=title, year="1981/82") for title in TITLES]
    (tmp_path / "all.bib").write_text(bibliography(records), encoding="utf-8")
    (tmp_path / "paper.aux").write_text(f"\\citation{{*}}\n\\bibstyle{{{style}}}\n\\bibdata{{all}}\n")
    (tmp_path / "paper.tex").write_text(PAPER)
    for command in (["bibtex", "paper"], ["pdflatex", "-interaction=nonstopmode", "-draftmode", "paper"]):
        done = subprocess.run(command, cwd=tmp_path, capture_output=True, check=False, timeout=120)
        assert done.returncode == 0, done.stdout.decode(errors="replace")
    assert (tmp_path / "paper.bbl").read_bytes().count(b"\\bibitem") == len(records)


def test_the_preamble_comes_once_and_changes_no_text():
    record = Record(title=r"Жук \(\mathscr A\)", contributors=tuple(map(Contributor, NAMES)))
    written = bibliography([record, record])
    assert (written.count("@preamble"), bibliography([Record(title="Erdős")]).count("@preamble")) == (1, 0)
    read = [(each.title, [person.name for person in each.contributors]) for _, each in bibtex_records(written)]
    assert read == [(record.title, NAMES)] * 2


@pytest.mark.parametrize("tex", [r"\input{a}", r"\InputIfFileExists{a}", r"\begin{input}a\end{input}", "^^5c"])
def test_only_known_mathematics_is_live(tex):
    assert r"\(" not in tex_text(f"$x {tex}$")
    assert tex_text(r"$\frac\alpha{\germ g}$") == r"{{\(\frac\alpha{\mathfrak g}\)}}"
