"""Keeping the links between serials up to date. Only a spelling that comes or goes can change them."""

from collections.abc import Iterable

from mathkg.graph.editor import Editor
from mathkg.graph.identities import MERGED_INTO, Link, aliases_of, change_links, identified_by, links
from mathkg.identity.rulings import Rulings
from mathkg.identity.serials.grouping import Serial, group_serials
from mathkg.search.byline_index import BylineIndex
from mathkg.search.bylines import Byline, SerialMention, path_token
from mathkg.store.snapshot import GraphView


class SerialUpdate:
    """One write's work on serials. It is told of each changed byline, and then reconsiders the titles like theirs."""

    def __init__(self, editor: Editor, before: BylineIndex | None, now: BylineIndex, rulings: Rulings) -> None:
        self.editor, self.view, self.before, self.now, self.rulings = editor, editor.view, before, now, rulings
        self._spellings: set[SerialMention] = set()
        self._paths = set() if before else {link.start for link in links(self.view, MERGED_INTO)}

    def note(self, old: Byline | None, new: Byline | None) -> None:
        self._spellings.update(serial for byline in (old, new) if byline for serial in byline.serials)

    def note_paths(self, paths: Iterable[str]) -> None:
        """What is known of these has changed."""
        self._paths.update(paths)

    def run(self) -> None:
        changed = list(filter(self._has_come_or_gone, self._spellings))
        paths = {path for path in self._paths if path.startswith("serial/")}.union(*(each.paths for each in changed))
        serials = connected_serials(self.view, self.now, self.rulings, paths, changed)
        survivors = group_serials((each for each in serials if self._exists(each)), self.rulings)
        old = {link for serial in serials for path in serial.paths for link in links(self.view, MERGED_INTO, path)}
        new = {
            Link(path, survivor, self._is_decided(serial))
            for serial in serials
            if (survivor := survivors.get(serial.path, serial.path)) != serial.path
            for path in serial.paths
        }
        change_links(self.editor, MERGED_INTO, old - new, new - old)

    def _has_come_or_gone(self, spelling: SerialMention) -> bool:
        return not (self.before and all(index.count("serial", spelling.packed()) for index in (self.before, self.now)))

    def _exists(self, serial: Serial) -> bool:
        """A serial that no document names any more must not draw others to it, unless a curator has."""
        return bool(serial.names) or any(
            path in self.rulings.paths or self.now.count("serial_token", path_token(path)) for path in serial.paths
        )

    def _is_decided(self, serial: Serial) -> bool:
        return any(len(self.rulings.serials.class_of(path)) > 1 for path in serial.paths)


def connected_serials(
    view: GraphView, index: BylineIndex, rulings: Rulings, paths: Iterable[str], spellings: Iterable[SerialMention]
) -> list[Serial]:
    """Those of these paths and spellings, and all that initials, identifiers or decisions chain to them."""
    serials: dict[str, Serial] = {}
    serial_at: dict[str, Serial] = {}
    open_paths, tokens = set(paths), {token for spelling in spellings for token in spelling.tokens}
    asked: set[str] = set()
    found: set[SerialMention] = set()
    while open_paths or tokens:
        while open_paths:
            if (path := open_paths.pop()) not in serial_at:
                own = identified_by(view, path)
                serial_at[path] = serials.setdefault(own, Serial(own))
                serial_at[path].paths.add(path)
                open_paths |= {own, *aliases_of(view, path), *rulings.serials.related(path)}
                tokens.add(path_token(path))
        new = index.serials_with(tokens - asked) - found
        asked |= tokens
        found |= new
        open_paths, tokens = {path for each in new for path in each.paths}, {t for each in new for t in each.tokens}
        tokens -= asked
    for spelling in found:
        for serial in {serial_at[path] for path in spelling.paths}:
            serial.names.update(spelling.names)
            serial.media.update(spelling.media)
            serial.publishers.update(spelling.publishers)
    return list(serials.values())
