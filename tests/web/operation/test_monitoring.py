import pytest
from prometheus_client.parser import text_string_to_metric_families

from tests.support.running import mathkg, serving
from tests.support.wire import eventually, exchange


def measured(server, name, **labels):
    families = text_string_to_metric_families(server.get("metrics").text)
    samples = (sample for family in families for sample in family.samples if sample.name == name)
    return sum(sample.value for sample in samples if labels.items() <= sample.labels.items())


def test_health_metrics_and_log(own_store, tmp_path):
    log = tmp_path / "access.log"
    with serving(own_store, "--access-log", log, "--proxy-count", 1) as server:
        health = server.get("healthz").json()
        assert health["documents"] == measured(server, "mathkg_documents") > 0
        assert health["revision"] == measured(server, "mathkg_revision") > 0

        for number in range(30):
            server.request("PROPFIND", f"nowhere/{number}")
        server.get("sparql", params={"query": "ASK {}"})
        server.post("sparql", data={"query": "ASK {"})
        eventually(lambda: measured(server, "mathkg_requests_total", method="other") == 30)
        eventually(lambda: measured(server, "mathkg_request_seconds_count", route="/sparql") == 2)
        eventually(lambda: measured(server, "mathkg_queries_total", outcome="refused") == 1)
        assert measured(server, "mathkg_queries_total", outcome="answered") == 1
        assert "nowhere" not in server.get("metrics").text

        exchange(
            server,
            b"GET /healthz?api_key=sesame&a=1 HTTP/1.1\r\nHost: x\r\nAuthorization: Bearer sesame\r\n"
            b'X-Forwarded-For: 192.0.2.7\r\nUser-Agent: a"\tb\x9b\r\nConnection: close\r\n\r\n',
        )
        eventually(lambda: "192.0.2.7" in log.read_text())
        (line,) = (line for line in log.read_text().splitlines() if line.startswith("192.0.2.7 - - ["))
        assert '"GET /healthz?api_key=hidden&a=1 HTTP/1.1" 200 ' in line
        assert r'"a\x22\x09b\x9b"' in line
        assert "sesame" not in log.read_text()
        assert "GET" not in server.log.read_text()

        own_store.rename(tmp_path / "moved")
        assert server.get("healthz").status_code == 503
        assert "mathkg_store_readable 0.0" in server.get("metrics").text


@pytest.mark.parametrize(
    "flags",
    [("--access-log", "missing/log"), ("--trusted-proxy", "nginx"), ("--path-prefix", "/a b"), ("--rate-limit", "-1")],
)
def test_a_senseless_setting_is_named(sample_store, tmp_path, flags):
    done = mathkg("serve", "--store", sample_store, "--port", 0, *flags, check=False, timeout=30, cwd=tmp_path)
    assert (done.returncode != 0, flags[0] in done.stderr, "Traceback" in done.stderr) == (True, True, False)
