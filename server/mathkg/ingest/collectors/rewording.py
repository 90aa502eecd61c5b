"""Keeps a translation that was loaded without its language from passing for the English wording."""

import re
from collections.abc import Iterable, Mapping
from itertools import groupby

from mathkg.model.entries import ClassEntry, Notice
from mathkg.model.errors import InputError
from mathkg.model.languages import without_references
from mathkg.model.msc.classes import MscClass

_ENOUGH_TO_REFUSE = 3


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
