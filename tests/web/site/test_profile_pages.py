from urllib.parse import urljoin

import pytest
import requests
from lxml import html

from mathkg.web.site.panels import Panel


def page(server, path):
    response = server.get(path, headers={"Accept": "text/html"})
    assert (response.status_code, "script-src 'self';" in response.headers["Content-Security-Policy"]) == (200, True)
    return html.fromstring(response.text, base_url=response.url)


@pytest.mark.parametrize(
    ("path", "title", "charts", "listed"),
    [
        ("author/tao.terence-c", "Tao, Terence", 1, "Green, Ben"),
        ("serial/0003-486X", "Annals of Mathematics", 1, "Fermat"),
        ("software/320", "GAP", 1, "Documents"),
        ("partner/dlmf", "DLMF", 2, "Handbook of mathematical functions"),
        ("browse", "Browse", 1, "DLMF"),
    ],
)
def test_a_profile_has_its_name_charts_and_lists(sample_server, path, title, charts, listed):
    shown = page(sample_server, path)
    assert title in shown.findtext(".//h1")
    assert len(shown.find_class("chart")) == charts
    assert listed.lower() in shown.find(".//main").text_content().lower()
    assert len(shown.find_class("query")) == charts + len(shown.find_class("ranking"))


def test_the_query_behind_a_table_gives_its_rows(sample_server):
    shown = page(sample_server, "author/tao.terence-c")
    (link,) = shown.xpath("//h2[starts-with(., 'Co-authors')]/a/@href")
    answer = requests.get(urljoin(shown.base_url, link.replace("query?", "sparql?")), timeout=60).json()
    assert any(row["name"]["value"].startswith("Green") for row in answer["results"]["bindings"])


def test_a_chart_keeps_the_years_without_documents():
    bars = Panel([{"y": "1999", "n": "2"}, {"y": "2001", "n": "4"}, {"n": "9"}], 3, "").bars("y", "n")
    assert [(bar.year, bar.height) for bar in bars] == [(1999, 75), (2000, 0), (2001, 150)]
