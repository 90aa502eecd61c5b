"""Profiles of authors, serials and software."""

from mathkg.graph.profiles import profiles_of, read_profiles, write_profile
from mathkg.ingest.collectors.collector import Collector
from mathkg.model.entries import ProfileEntry

_BATCH = 1000


class ProfileCollector(Collector[ProfileEntry]):
    takes = (ProfileEntry,)

    def start(self) -> None:
        self.waiting: dict[str, ProfileEntry] = {}
        self.given: dict[str, set[str]] = {}

    def accept(self, entry: ProfileEntry) -> None:
        self.waiting[self.editor.iris.mint(entry.profile.kind, entry.profile.key)] = entry
        if len(self.waiting) == _BATCH:
            self._write_waiting()

    def finish(self) -> None:
        self._write_waiting()
        for source in self.intake.sources_to_compare(self.given):
            stored = profiles_of(self.editor.view, source)
            for thing in self.intake.absent(
                "profiles", [each for each in stored if each.value not in self.given.get(source, ())]
            ):
                self.report.profiles.removed += self.editor.replace_core(thing, ())

    def _write_waiting(self) -> None:
        stored = read_profiles(self.editor.view, self.waiting) if self.waiting else {}
        for iri, entry in self.waiting.items():
            write_profile(self.editor, entry.profile, entry.source.name)
            self.given.setdefault(entry.source.name, set()).add(iri)
            self.report.profiles.count(stored.get(iri), entry.profile)
        self.waiting.clear()
        self.editor.flush()
