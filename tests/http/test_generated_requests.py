"""Requests that schemathesis derives from ``/openapi.json``, valid and invalid, for every route."""

import pytest
import requests
import schemathesis
from hypothesis import Phase, given, settings
from hypothesis import strategies as st

from tests.support.running import serving

KEY = "open sesame"
EXAMPLES = 6


def failures_of(operation, server, session):
    failures = []

    @settings(max_examples=EXAMPLES, phases=[Phase.generate])
    @given(st.one_of([operation.as_strategy(generation_mode=mode) for mode in schemathesis.GenerationMode]))
    def attempt(case):
        # A redirect may lead to another host.
        response = case.call(server.url, session=session, headers={"X-API-KEY": KEY}, allow_redirects=False)
        if response.status_code == 500:
            failures.append(f"{operation.label}: {response.request.url} {case.body!r:.200}")

    attempt()
    return failures


@pytest.mark.slow
@pytest.mark.filterwarnings("ignore")
def test_no_request_makes_the_server_fail(own_store):
    with serving(own_store, "--rate-limit", 0, "--access-log", "off", MATHKG_API_KEY=KEY) as server:
        schema = schemathesis.openapi.from_dict(server.get("openapi.json").json())
        operations = [each.ok() for each in schema.get_all_operations()]
        with requests.Session() as session:
            failures = [failure for operation in operations for failure in failures_of(operation, server, session)]
        assert len(operations) > 50
        assert not failures, server.log.read_text()
