"""MSC classes. A version's core is written anew from all its classes, since one class can move another."""

import re
from collections import defaultdict
from collections.abc import Iterable, Mapping
from itertools import groupby

from mathkg.graph.ledger import SOURCE, Ledger
from mathkg.graph.mapping.scheme import read_scheme, scheme_facts
from mathkg.ingest.collectors.collector import Collector
from mathkg.model.entries import ClassEntry, Notice
from mathkg.model.errors import InputError
from mathkg.model.languages import without_references
from mathkg.model.msc.classes import MscClass

_ENOUGH_TO_REFUSE = 3


class ClassCollector(Collector[ClassEntry]):
    takes = (ClassEntry,)

    def start(self) -> None:
        self.classes: dict[str, dict[str, MscClass]] = defaultdict(dict)
        self.entries: dict[str, list[ClassEntry]] = defaultdict(list)
        self.sources: dict[str, set[str]] = defaultdict(set)

    def accept(self, entry: ClassEntry) -> None:
        self.classes[entry.msc_class.version][entry.msc_class.code] = entry.msc_class
        self.entries[entry.msc_class.version].append(entry)
        self.sources[entry.msc_class.version].add(entry.source.name)

    def finish(self) -> None:
        for version, classes in sorted(self.classes.items()):
            self.transaction.progress(f"Writing MSC{version}", 0, None)
            graph, stored = self.editor.iris.scheme_graph(version), read_scheme(self.editor.view, version)
            self.report.notices += rewordings(stored, self.entries[version])
            for code, msc_class in classes.items():
                self.report.classes.count(stored.get(code), msc_class)
            updated = stored | classes
            claimants = Ledger(self.editor.view).values(graph, SOURCE)
            if {self.editor.iris.source(name).value for name in self.sources[version]}.issuperset(claimants):
                for code in self.intake.absent("classes", stored.keys() - classes.keys()):  # No other source gave it.
                    self.report.classes.count(updated.pop(code), None)
            if updated != stored:
                self.editor.replace_graph(graph, scheme_facts(version, updated))
            for source in self.sources[version]:
                self.intake.claim(graph, source)


def rewordings(stored: Mapping[str, MscClass], entries: Iterable[ClassEntry]) -> list[Notice]:
    """A notice for each file that gives classes quite other words. One that does so for most of them is refused."""
    wordings, notices = {code: msc_class.wording for code, msc_class in stored.items()}, []
    for _, group in groupby(entries, key=lambda entry: entry.place.file):
        listed = list(group)
        known = [entry for entry in listed if entry.msc_class.code in wordings]
        if unlike := [each for each in known if _are_unlike(wordings[each.msc_class.code], each.msc_class.wording)]:
            notices.append(_objection(unlike, len(known)))
        wordings.update((entry.msc_class.code, entry.msc_class.wording) for entry in listed)
    return notices


def _objection(unlike: list[ClassEntry], known: int) -> Notice:
    first = unlike[0]
    what = f"{len(unlike)} of {known} known classes get quite another English wording, {first.msc_class.code} first"
    if len(unlike) >= _ENOUGH_TO_REFUSE and 2 * len(unlike) > known:
        advice = "If this is a translation, name its language with --lang; if not, remove the version's source first"
        raise InputError(first.place, f"{what}. {advice}")
    return Notice(first.place, f"{what}; a translation needs --lang")


def _are_unlike(old: str, new: str) -> bool:
    if old == new:
        return False
    ours, theirs = (set(re.findall(r"[^\W\d_]+", without_references(each).casefold())) for each in (old, new))
    return 2 * len(ours & theirs) < min(len(ours), len(theirs))
