"""Filling a store from an OAI-PMH repository or the zbMATH REST API, and keeping it up to date."""

from collections.abc import Iterator
from contextlib import closing
from dataclasses import dataclass, replace
from pathlib import Path
from tempfile import TemporaryDirectory

from mathkg.ingest.harvest.batches import Batches
from mathkg.ingest.harvest.items import Found, HarvestedRecord, PageReader
from mathkg.ingest.harvest.target import Selection, Target, find_target
from mathkg.ingest.load import LoadOptions
from mathkg.ingest.report import LoadReport
from mathkg.ingest.transaction import Writer, silent
from mathkg.model.entries import Skipped
from mathkg.model.errors import InputError, UsageError
from mathkg.readers.files.walk import input_files
from mathkg.readers.options import ReadOptions
from mathkg.remote.client import Client, UnavailableError
from mathkg.remote.harvest.pages import Listing, Page, Position

__all__ = ["Harvest", "Selection"]


@dataclass(frozen=True)
class Harvest:
    """One harvest of another server's records into a store."""

    writer: Writer
    options: LoadOptions
    batch: int
    """How many records are fetched before they are published."""
    again: bool = False
    """Whether to start from the beginning, wherever the last harvest ended."""

    def run(self, name: str, selection: Selection, report: LoadReport) -> None:
        """``report`` is the caller's, because it tells what was published even if the harvest breaks off."""
        if self.batch < 1:
            raise UsageError("--batch must be at least 1")
        try:
            with closing(Client(self.options.remote)) as client:
                target = find_target(name, selection, self.options, client)
                for listing in target.listings:
                    self._take(target, listing, report)
        finally:
            repository = self.writer.repository
            report.documents = repository.current().manifest.documents if repository.revision() else 0

    def _take(self, target: Target, listing: Listing, report: LoadReport) -> None:
        quiet = replace(self.writer, progress=silent)
        batches, done = Batches(quiet, target.source, listing.name, self.options.base_url, report), 0
        try:
            for page in listing.pages(Position() if self.again else batches.saved):
                found = _read(page, target.read, self.options.reading)
                batches.add(found, page.after)
                done += sum(isinstance(each, HarvestedRecord) for each in found)
                self.writer.progress(f"Harvesting {listing.name}", done, page.total and max(page.total, done))
                if len(batches.waiting) >= self.batch:
                    batches.publish()
        except (UnavailableError, InputError):
            batches.publish()
            raise
        batches.publish()


def _read(page: Page, read: PageReader, options: ReadOptions) -> list[Found]:
    """Readers take files, but messages must name the page's address."""
    with TemporaryDirectory() as folder:
        (path := Path(folder, "page")).write_bytes(page.body)
        try:
            found = list(_found_in(path, read, options)) if page.body else []
        except InputError as error:
            raise InputError(replace(error.place, file=page.url), error.cause) from error
    return [replace(each, place=replace(each.place, file=page.url)) for each in found]


def _found_in(path: Path, read: PageReader, options: ReadOptions) -> Iterator[Found]:
    for file in input_files(path, options, lambda name, size: None):
        if isinstance(file, Skipped):
            raise InputError(file.place, file.reason)
        yield from read(file)
        yield from file.notices
