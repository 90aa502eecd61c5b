import re
from dataclasses import replace
from itertools import groupby
from pathlib import Path

import pytest
from lxml import etree

from mathkg.model.people import Contributor
from mathkg.model.record import Classification, Keyword
from mathkg.model.references import Reference
from mathkg.model.venues import Series
from mathkg.protocols.eudml.settings import RestSettings
from tests.support.running import serving
from tests.support.skips import missing
from tests.support.stores import SmallStore, ids, paper

PAPER = Path(__file__).resolve().parents[4] / "shared" / "papers" / "eudml-service-interface.txt"
IDEALS, CHAINS, STAND_IN = "urn:eudml:doc:10238", "urn:eudml:doc:10007", "urn:eudml:doc:10000000003"
REFERENCE = "\n E. Noether, Idealtheorie in\n Ringbereichen, Math. Ann. 83 (1921), 24-66\n"


def entry(number, title, identifiers=None, **fields):
    made = paper(number, title=title, **fields)
    return replace(made, record=replace(made.record, identifiers=ids(de=number, **identifiers or {})))


@pytest.fixture(scope="module")
def path(tmp_path_factory):
    on_rings = {
        "references": (Reference("Noether", identifiers=ids(de=1)),),
        "keywords": (Keyword("ascending chains"),),
        "classifications": (Classification("13E05"),),
    }
    SmallStore(path := tmp_path_factory.mktemp("rest") / "store").put(
        entry(
            1, "Idealtheorie in Ringbereichen", {"eudml": 10238, "doi": "10.1007/bf01464225", "mr": 1881582},
            contributors=(Contributor("Noether, Emmy"),), year="1921", pages="24-66",
            series=(Series("Mathematische Annalen", short_title="Math. Ann.", volume="83"),),
        ),
        entry(2, "Chains of ideals in commutative rings", {"eudml": 10007, "cedram": "X_2000__1_0"}, **on_rings),
        entry(3, "Chains of prime ideals in commutative rings", {"cedram": "X_2000__1_0"}, **on_rings),
        *(entry(4 + n, title) for n, title in enumerate(("Knots", "Heat flow", "Random walks", "Sieves", "Games"))),
    )  # fmt: skip
    return path


@pytest.fixture(scope="module")
def server(path):
    with serving(path, "--eudml-rate-limit", 0, "--max-eudml-batch", 8, "--max-eudml-body-kb", 5) as running:
        yield running


def post(server, route, body):
    return server.post(f"api/rest/{route}", data=body, headers={"Content-Type": "application/xml"})


def ask(server, route, body):
    response = post(server, route, body.encode())
    assert response.status_code == 200, response.text
    assert response.headers["Content-Type"].startswith("application/xml")
    assert response.text.startswith('<?xml version="1.0" encoding="UTF-8" standalone="yes"?>')
    return etree.fromstring(response.content)


def nested(path, *contents):
    """One item, the last of the path, for each content."""
    *outer, item = path.split("/")
    text = "".join(f"<{item}>{content}</{item}>" for content in contents)
    for name in reversed(outer):
        text = f"<{name}>{text}</{name}>"
    return text


def id_items(path, *pointers):
    return nested(f"{path}/id-item", *(f"<eudml-id>{each}</eudml-id>" for each in pointers))


def pairs(element):
    return [(each.get("type") or each.tag, each.text) for each in element]


def shapes(top):
    """For each element: its path, its attributes' names, and its children's names with repeats left out."""
    return {
        (
            re.sub(r"\[\d+]", "", top.getroottree().getpath(each)),
            *each.keys(),
            *(t for t, _ in groupby(c.tag for c in each)),
        )
        for each in top.iter()
    }


def listing(number):
    """Joined across page breaks."""
    text = re.search(rf"^Listing {number}:.*?(?=^Listing |^4\.\d )", PAPER.read_text(), re.S | re.M)[0]
    return "".join(text.split("```")[1::2]).strip()


@pytest.mark.skipif(
    not PAPER.exists(), reason=missing("the text of EuDML's paper", f"put it in ../shared/papers/{PAPER.name}")
)
@pytest.mark.parametrize(
    ("route", "asked", "answered"),
    [("batchref", 1, 2), ("reverseref", 3, 4), ("similarItems", 5, 6), ("allPointers", 7, 8), ("batchIds", 9, 10),
     ("handleIds", None, 11)],
)  # fmt: skip
def test_a_listing_of_the_paper_gets_an_answer_of_the_printed_shape(server, route, asked, answered):
    # Listing 2 has a misprinted end tag, and listing 10 repeats two at a page break.
    text = listing(answered).replace("<eudml-id><eudml-id/>", "<eudml-id/>")
    printed = etree.fromstring(re.sub(r"</match>\s*</ids>(?=\s*<id )", "", text).encode())
    top = ask(server, route, listing(asked) if asked else "")
    assert shapes(top) == shapes(printed)
    if asked:
        assert len(top.xpath("*[not(contains(name(), '-batch'))] | */desc-item | */id-item")) == len(
            printed.xpath("*[not(contains(name(), '-batch'))] | */desc-item | */id-item")
        )
    else:
        assert set(printed.xpath("id/type/text()")) <= set(top.xpath("id/type/text()"))


def test_batch_ref(server):
    texts = (REFERENCE, "A. Nobody, Tori &amp; &lt;tubes&gt;, J. Néant 1 (1999), 1-2", "")
    items = (f"<inref>{text}</inref><myid>{n}</myid>" for n, text in enumerate(texts))
    top = ask(server, "batchref", nested("ref-batch-request/ref-item", *items))
    assert top.tag == "ref-batch-response"
    assert pairs(top[0]) == [("inref", REFERENCE), ("myid", "0"), ("eudml-id", IDEALS), ("matches", "1")]
    assert [each.text for each in top[1]] == ["A. Nobody, Tori & <tubes>, J. Néant 1 (1999), 1-2", "1", None, "0"]
    assert top[2].findtext("matches") == "0"


def test_reverse_ref(server):
    top = ask(server, "reverseref", id_items("referencing-ids-request/ids-batch", f" {IDEALS}\n", STAND_IN, "aaa"))
    items = top.xpath("/referencing-ids-response/ids-batch/id-item")
    found = [(item[0].text, [each.text for each in item.find("referencing-ids")]) for item in items]
    assert found == [(IDEALS, [CHAINS, STAND_IN]), (STAND_IN, []), ("aaa", [])]


def test_similar_items(server):
    top = ask(server, "similarItems", id_items("ids-batch-request", CHAINS, "aaa"))
    known, unknown = top.xpath("/ids-batch-response/id-item/similar-items")
    scores = [float(score) for score in known.xpath("similar-item/score/text()")]
    assert known.findtext("similar-item/eudml-id") == STAND_IN
    assert scores == sorted(scores, reverse=True)
    assert 0 < scores[0] <= 1
    assert len(unknown) == 0


@pytest.mark.parametrize(
    ("given", "number", "url"),
    [
        ("10238", 10238, "http://eudml.org/doc/10238"),
        ("urn:eudml:doc:10000000001", 10238, "http://eudml.org/doc/10238"),
        ("3", 3, "http://eudml.org/doc/3"),
        ("http://localhost:8000/doc/3", 10000000003, "http://localhost:8000/doc/3"),
        ("http://localhost:8000/doc/99", 10000000099, "http://localhost:8000/doc/99"),
    ],
)
def test_all_pointers_lead_to_each_other(server, given, number, url):
    def convert(*pointers):
        top = ask(server, "allPointers", nested("all-pointers-request/desc-batch/desc-item", *pointers))
        return top.xpath("/all-pointers-response/desc-batch/desc-item")

    [item], urn = convert(f"<eudml-id>{given}</eudml-id>"), f"urn:eudml:doc:{number}"
    rest = [(name, f"{server.url}api/rest/{urn}?format={name}") for name in ("eudml-nlm", "oai_dc")]
    assert pairs(item) == [("eudml-url", url), ("eudml-id", urn), ("eudml-short-id", str(number)), *rest]
    assert (
        list(map(pairs, convert(*(f"<{each.tag}>\n{each.text} </{each.tag}>" for each in item)))) == [pairs(item)] * 5
    )


def test_batch_ids(server):
    asked = [
        ("doi", "10.1007/BF01464225"), ("mr-item-id", "MR1881582"), ("cedram-id", "X_2000__1_0"),
        ("eudml-id", STAND_IN), ("eudml-id", "urn:eudml:doc:3"), ("doi", "none"), ("other", "1"),
    ]  # fmt: skip
    items = "".join(f'<id type="{kind}">{value}</id>' for kind, value in asked)
    top = ask(server, "batchIds", nested("batch-ids-request", items))
    assert [pairs(item)[0] for item in top.xpath("/batch-ids-response/ids")] == asked
    assert top.xpath("ids/matches/text()") == list("1121000")
    assert top.xpath("ids/match/id[1]/text()") == [IDEALS, IDEALS, CHAINS, STAND_IN, STAND_IN]
    assert pairs(top.find("ids/match"))[1:] == [("de", "1"), ("doi", "10.1007/bf01464225"), ("mr-item-id", "1881582")]


def test_handled_ids(server):
    top = ask(server, "handleIds", "")
    assert server.get("api/rest/handleIds").content == post(server, "handleIds", b"").content
    assert {"doi", "eudml-id", "zbl-item-id", "numdam-id"} <= set(top.xpath("/handled-ids-response/id/type/text()"))
    assert all(item.findtext("description") for item in top)


@pytest.mark.parametrize(("pointer", "urn", "title"), [("10238", IDEALS, "Idealth"), (STAND_IN, STAND_IN, "Chains")])
def test_metadata(server, pointer, urn, title):
    nlm, dc = (etree.fromstring(server.get(f"api/rest/{pointer}?format={f}").content) for f in ("eudml-nlm", "oai_dc"))
    assert nlm.findtext(".//{*}article-id[@pub-id-type='eudml-id']") == urn
    assert nlm.findtext(".//{*}article-title").startswith(title)
    assert dc.findtext("{*}title").startswith(title)
    assert urn in [each.text for each in dc.iterfind("{*}identifier")]


@pytest.mark.parametrize(
    ("target", "status"),
    [("3?format=oai_dc", 404), ("aaa?format=oai_dc", 404), ("10238", 400), ("10238?format=x", 400)],
)
def test_metadata_is_refused(server, target, status):
    assert server.get(f"api/rest/{target}").status_code == status


@pytest.mark.parametrize(
    ("route", "body", "status", "cause"),
    [
        ("batchref", "", 400, "well-formed"),
        ("batchref", "<ref-batch-request>", 400, "well-formed"),
        ("batchref", "<batch-ids-request/>", 400, "<ref-batch-request> belongs"),
        ("batchref", nested("ref-batch-request/ref-item", "<myid>1</myid>"), 400, "inref"),
        ("reverseref", id_items("referencing-ids-request", "1"), 400, "<ids-batch> belongs"),
        ("allPointers", nested("all-pointers-request/desc-batch/desc-item/eudml-id", "aaa"), 400, "no EuDML"),
        ("batchIds", '<!DOCTYPE a [<!ENTITY e "1">]>' + nested("batch-ids-request/id", "&e;"), 400, "DOCTYPE"),
        ("similarItems", id_items("ids-batch-request", *"123456789"), 422, "--max-eudml-batch"),
        ("batchIds", nested("batch-ids-request/id", "1" * 5000), 413, "--max-eudml-body-kb"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_a_bad_batch_is_refused_with_its_cause(server, route, body, status, cause):
    for sent in (body.encode(), iter([body[:9].encode(), body[9:].encode()])):
        response = post(server, route, sent)
        assert (response.status_code, cause in response.text) == (status, True), response.text


def test_a_request_may_have_another_encoding(server):
    body = '<?xml version="1.0" encoding="ISO-8859-1"?>' + id_items("ids-batch-request", "é")
    assert "<eudml-id>é<" in post(server, "similarItems", body.encode("latin-1")).text


def test_the_services_share_a_rate_limit(path):
    assert RestSettings().eudml_rate_limit == 50
    with serving(path, "--eudml-rate-limit", 0.001) as server:
        assert server.get("api/rest/handleIds").status_code == 200
        refused = server.get("api/rest/10238?format=oai_dc")
        assert server.get("opensearch.xml").status_code == 200
    assert refused.status_code == 429
    assert "--eudml-rate-limit" in refused.text
    assert int(refused.headers["Retry-After"]) > 0
