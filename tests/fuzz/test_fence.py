"""The fence is tested without running what it should stop."""

import pytest

from tests.fuzz.fence import Fence, FenceError
from tests.support.loopback import Loopback


@pytest.fixture(scope="module")
def recorder():
    with Loopback() as server:
        yield server


@pytest.mark.parametrize(
    "text",
    ["<a://b>", "<//b>", "<HTTP:b>", r"<\u0068ttp:b>", r"<a:\U0000002F>", r"\u005Cu002F", "IRI(?x)", "DATATYPE(1)"],
)
def test_what_could_name_an_address_does_not_pass(recorder, text):
    with pytest.raises(FenceError):
        Fence(recorder).verify(text)


def test_the_usual_prefixes_are_unknown(recorder):
    with pytest.raises(SyntaxError):
        Fence(recorder).query("ASK { ?s schema:name ?o }", prefixes={"schema": "urn:schema:"})


@pytest.mark.parametrize(("endpoint", "path"), [("§", "/named"), (":x", "/unnamed/x"), ("<x>", "/unnamed/x")])
def test_the_recorder_sees_even_a_silent_call(recorder, endpoint, path):
    recorder.requests.clear()
    fence = Fence(recorder)
    list(fence.query(fence.confined(f"SELECT * {{ ?s ?p ?o SERVICE SILENT {endpoint} {{}} }}")))
    assert [request.path for request in recorder.requests] == [path]
