"""The lists of documents in the zbMATH REST API."""

import json
from collections.abc import Iterator
from dataclasses import dataclass
from math import ceil

from mathkg.model.errors import LimitError
from mathkg.remote.client import Answer, UnavailableError
from mathkg.remote.harvest.pages import GarbledError, Page, Position, Server

PAGE_SIZE, WINDOW = 100, 10_000
"""The API shows no hit of a search beyond the window."""
_YEARS = 1000, 2999


class _Result:
    def __init__(self, answer: Answer) -> None:
        self.answer = answer
        try:
            content = json.loads(answer.body.decode("utf-8-sig", "replace"), strict=False)
            status, self.count = content["status"], len(content["result"] or ())
            self.total, self.last_id = int(status.get("nr_total_results") or 0), status.get("last_id")
        except (ValueError, LookupError, TypeError, AttributeError, RecursionError) as error:
            raise GarbledError(answer, "an answer of the zbMATH REST API") from error
        said = f"{status.get('execution')} {status.get('internal_code')}"
        if answer.status != 200 and not (answer.status == 404 and "Entry not found" in said):
            raise UnavailableError(f"{answer.url}: the server refuses with status {answer.status}: {said!r:.300}")

    def page(self, cursor: str | None, total: int) -> Page:
        return Page(self.answer.body if self.count else b"", self.answer.url, Position(cursor), total or None)


@dataclass(frozen=True)
class AllDocuments:
    server: Server

    @property
    def name(self) -> str:
        return f"{self.server.url}/_all"

    def pages(self, start: Position) -> Iterator[Page]:
        last = int(start.cursor or 0)
        while (result := self._after(last)).count:
            if not (isinstance(result.last_id, int) and result.last_id > last):
                raise UnavailableError(f"{result.answer.url}: last_id does not advance, so the list would never end")
            last = result.last_id
            yield result.page(str(last), result.total)
        yield result.page(None, 0)

    def _after(self, last: int) -> _Result:
        return self.server.ask("/_all", {"start_after": str(last), "results_per_request": str(PAGE_SIZE)}, _Result)


@dataclass(frozen=True)
class Search:
    server: Server
    query: str

    @property
    def name(self) -> str:
        return f"{self.server.url}/_search {self.query}"

    def pages(self, start: Position) -> Iterator[Page]:
        parts = self._parts()
        steps = [(query, page) for query, hits in parts.items() for page in range(ceil(hits / PAGE_SIZE))]
        # Where the hits have changed in number, pages have shifted: then no old cursor fits, and all is read again.
        cursors = [f"{sum(parts.values())} {page} {query}" for query, page in steps]
        for index in range(cursors.index(start.cursor) if start.cursor in cursors else 0, len(steps)):
            following = cursors[index + 1] if index + 1 < len(steps) else None
            yield self._ask(*steps[index], PAGE_SIZE).page(following, sum(parts.values()))

    def _parts(self) -> dict[str, int]:
        """Searches that fit the window and together find the same, with their numbers of hits."""
        if (total := self._ask(self.query, 0, 1).total) <= WINDOW:
            return {self.query: total}
        parts = dict(self._by_years(*_YEARS))
        if (missing := total - sum(parts.values())) > 0:
            raise LimitError(
                f"the search is too large to take whole, and {missing:,} of its hits have no year: add py:"
            )
        return parts

    def _by_years(self, first: int, last: int) -> Iterator[tuple[str, int]]:
        query = f"({self.query}) & py:{first}-{last}"
        if (hits := self._ask(query, 0, 1).total) <= WINDOW:
            yield query, hits
        elif first == last:
            raise LimitError(f"the search has {hits:,} hits in {first}, and the API shows only {WINDOW:,}: narrow it")
        else:
            yield from self._by_years(first, middle := (first + last) // 2)
            yield from self._by_years(middle + 1, last)

    def _ask(self, query: str, page: int, size: int) -> _Result:
        params = {"search_string": query, "page": str(page), "results_per_page": str(size)}
        return self.server.ask("/_search", params, _Result)
