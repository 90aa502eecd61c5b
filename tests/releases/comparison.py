"""The meaning of "the same apart from additions"."""

import reprlib

_brief = reprlib.Repr()
_brief.maxstring, _brief.maxdict, _brief.maxlevel = 400, 8, 3


class Demands(frozenset):
    """What a caller has to give, such as the required arguments. These may become fewer, but never more."""


def losses(old, new, where=""):
    """A line for each thing in ``old`` that ``new`` lacks or has changed.

    A dict may gain keys and a set members. A list may gain items anywhere, but keeps its order. All else is equal.
    """
    if type(old) is not type(new):
        return [_changed(old, new, where)]
    if isinstance(old, dict):
        return [
            line
            for key, value in old.items()
            for line in (losses(value, new[key], f"{where} > {key}") if key in new else [f"{where} > {key}: is gone"])
        ]
    if isinstance(old, list):
        return _losses_of_items(old, new, where)
    if isinstance(old, Demands):
        return [f"{where}: now also {member}" for member in sorted(new - old)]
    if isinstance(old, set):
        return [f"{where}: lacks {member}" for member in sorted(old - new)]
    return [] if old == new else [_changed(old, new, where)]


def _changed(old, new, where):
    return f"{where}: was {_brief.repr(old)}, is {_brief.repr(new)}"


def _losses_of_items(old, new, where):
    found, start = [], 0
    for index, item in enumerate(old):
        match = next((at for at in range(start, len(new)) if not losses(item, new[at])), None)
        if match is not None:
            start = match + 1
        elif len(old) == len(new) and (changes := losses(item, new[index], f"{where} > {index}")):
            found += changes
        else:
            found.append(f"{where} > {index}: is gone or out of order: {_brief.repr(item)}")
    return found


def without(keys, value):
    """``value`` less these keys of its dicts, at any depth."""
    if isinstance(value, dict):
        return {key: without(keys, each) for key, each in value.items() if key not in keys}
    return [without(keys, each) for each in value] if isinstance(value, list) else value
