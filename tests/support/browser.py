"""A tab of a real browser that stays on one site and notes whatever goes wrong in it."""

from urllib.parse import urlsplit

FLAGS = (
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost",
)
_REPORT_VIOLATIONS = """document.addEventListener("securitypolicyviolation",
    (event) => console.error(`CSP violation: ${event.violatedDirective} ${event.blockedURI}`))"""


class Tab:
    def __init__(self, context):
        self.root = None
        self.faults = []
        self.page = context.new_page()
        context.add_init_script(_REPORT_VIOLATIONS)
        context.route(lambda url: not url.startswith(self.root), self._refuse)
        self.page.on("console", self._note_error)
        self.page.on("pageerror", lambda error: self.faults.append(f"Uncaught on {self.page.url}: {error}"))
        self.page.on("dialog", self._note_dialog)

    def open(self, server, path="", status=200):
        self.root = server.url
        response = self.page.goto(server.url + path)
        assert response.status == status, path
        if status != 200:  # The browser logs the status that was asked for as an error.
            self.faults = [fault for fault in self.faults if not fault.startswith(f"{response.url}: Failed to load")]
        return response

    def follow(self, locator):
        with self.page.expect_navigation() as navigation:
            locator.first.click()
        assert navigation.value is None or navigation.value.ok, self.page.url  # None: a jump within the page.

    @property
    def path(self):
        return urlsplit(self.page.url).path

    def _refuse(self, route):
        self.faults.append(f"Request outside the site: {route.request.url}")
        route.abort()

    def _note_error(self, message):
        if message.type == "error":
            self.faults.append(f"{message.location['url']}: {message.text}")

    def _note_dialog(self, dialog):
        self.faults.append(f"Dialog on {self.page.url}: {dialog.message}")
        dialog.dismiss()
