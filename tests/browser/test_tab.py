"""The watch that the other tests rely on does notice faults."""

from types import SimpleNamespace

import pytest

from tests.support.loopback import Answer, Loopback


@pytest.mark.parametrize(
    ("markup", "policy", "fault"),
    [
        ("<img src='{other}/a.png'>", "img-src * data:", "Request outside the site"),
        ("<script>missing()</script>", "img-src data:", "Uncaught"),
        ("<script>alert(1)</script>", "img-src data:", "Dialog"),
        ("<script>alert(1)</script>", "script-src 'self'", "Content Security Policy"),
    ],
)
def test_a_fault_is_noted(tab, markup, policy, fault):
    with Loopback() as site, Loopback() as other:
        body = "<link rel=icon href='data:,'>" + markup.format(other=other.url)
        site.route("/", Answer(body.encode(), headers={"Content-Type": "text/html", "Content-Security-Policy": policy}))
        tab.open(SimpleNamespace(url=site.url + "/"))
        tab.page.close()
    assert any(fault in noted for noted in tab.faults), tab.faults
    assert other.requests == []
    tab.faults.clear()
