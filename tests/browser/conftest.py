import shutil

import pytest
from playwright.sync_api import sync_playwright

from tests.support.browser import FLAGS, Tab
from tests.support.skips import missing


@pytest.fixture(scope="module")  # Playwright keeps an event loop running, which must not outlast these tests.
def browser():
    if not (chromium := shutil.which("chromium") or shutil.which("chromium-browser")):
        pytest.skip(missing("chromium on PATH", "install the package chromium"))
    with sync_playwright() as playwright, playwright.chromium.launch(executable_path=chromium, args=FLAGS) as launched:
        yield launched


@pytest.fixture
def tab(browser):
    """Fails the test if anything went wrong in it."""
    with browser.new_context() as context:
        context.set_default_timeout(15_000)
        opened = Tab(context)
        yield opened
    assert opened.faults == []
