"""Profiles of authors, serials and software."""

from mathkg.graph.profiles import read_profiles, write_profile
from mathkg.ingest.collectors.collector import Collector
from mathkg.model.entries import ProfileEntry

_BATCH = 1000


class ProfileCollector(Collector[ProfileEntry]):
    takes = (ProfileEntry,)

    def start(self) -> None:
        self.waiting: dict[str, ProfileEntry] = {}

    def accept(self, entry: ProfileEntry) -> None:
        self.waiting[self.editor.iris.mint(entry.profile.kind, entry.profile.key)] = entry
        if len(self.waiting) == _BATCH:
            self.finish()
            self.editor.flush()

    def finish(self) -> None:
        stored = read_profiles(self.editor.view, self.waiting) if self.waiting else {}
        for iri, entry in self.waiting.items():
            write_profile(self.editor, entry.profile, entry.source.name)
            self.report.profiles.count(stored.get(iri), entry.profile)
        self.waiting.clear()
