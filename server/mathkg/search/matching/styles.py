"""Citations of a stored work as journals and people write them, to train and test on."""

import re
from random import Random

from mathkg.search.matching.words import FILLERS
from mathkg.search.matching.work import Work

# A part in brackets is left out if a field in it is empty.
WITH_TITLE = {
    "amsplain": "{initials_first}, {title}, {short}[ {volume}][ ({year})][, no. {issue}][, {pages}].",
    "plain": "{full_names}. {title}. {long}[, {volume}][({issue})][:{pages}][, {year}].",
    "siam": "{initials_first}, {title}, {short}[, {volume}][ ({year})][, pp. {pages}].",
    "springer": "{family_first}: {title}. {short}[ {volume}][({issue})][, {pages}][ ({year})]",
    "elsevier": "{initials_first}, {title}, {short}[ {volume}][ ({year})][ {pages}].",
    "apa": "{family_first}[ ({year})]. {title}. {long}[, {volume}][({issue})][, {pages}].",
    "ieee": '{initials_first}, "{title}," {short}[, vol. {volume}][, no. {issue}][, pp. {pages}][, {year}].',
    "vancouver": "{bare}. {title}. {short}[. {year}][;{volume}][:{short_pages}].",
    "msp": "{initials_first}, {title}, {short}[ {volume}][ ({year})][ {first_page}]",
    "informal": "{families}, {title}[ ({year})]",
}
WITHOUT_TITLE = {
    "aps": "{initials_first}, {short} {volume}, {first_page} ({year}).",
    "iop": "{bare} {year} {short} {volume} {short_pages}",
    "nuclear": "{et_al}, {short} {volume} ({year}) {pages}.",
}


def styles_for(work: Work) -> list[str]:
    """None for a work whose authors or title are withheld."""
    if not (work.authors and work.titles):
        return []
    placed = work.journals and work.volume and work.page_numbers and work.year
    return [*WITH_TITLE, *(WITHOUT_TITLE if placed else ())]


def cite(work: Work, style: str, random: Random) -> str:
    fields = _names(work, random) | _place(work, random) | {"title": _title(work, random)}

    def optional(part: re.Match[str]) -> str:
        return part[1] if all(fields[name] for name in re.findall(r"\{(\w+)\}", part[1])) else ""

    return re.sub(r"\[([^\]]*)\]", optional, (WITH_TITLE | WITHOUT_TITLE)[style]).format(**fields)


def mistyped(text: str, random: Random) -> str:
    """One to three slips of a finger or a scanner."""
    for _ in range(random.randint(1, 3)):
        at = random.randrange(max(len(text) - 1, 1))
        here, following = text[at : at + 1], text[at + 1 : at + 2]
        other = random.choice("0123456789" if here.isdigit() else "aeilnorst")
        text = (
            text[:at]
            + random.choice((following, following + here, here + here + following, other + following))
            + text[at + 2 :]
        )
    return text


def _names(work: Work, random: Random) -> dict[str, str]:
    people = [name.partition(", ")[::2] if "," in name else name.rpartition(" ")[::-2] for name in work.authors]
    tail = " et al." if len(people) > random.choice((2, 3, 6)) else ""
    shown = [(family, given, re.findall(r"(?<!\w)\w", given)) for family, given in (people[:1] if tail else people)]
    forms = {
        "initials_first": [f"{'. '.join(initials)}. {family}" for family, _, initials in shown],
        "full_names": [f"{given} {family}" for family, given, _ in shown],
        "family_first": [f"{family}, {'.'.join(initials)}." for family, _, initials in shown],
        "bare": [f"{family} {''.join(initials)}" for family, _, initials in shown],
        "families": [family for family, _, _ in shown],
    }
    joined = {form: ", ".join([*names[:-2], " and ".join(names[-2:])]) + tail for form, names in forms.items()}
    return joined | {"et_al": forms["initials_first"][0] + (" et al." if len(people) > 1 else "")}


def _title(work: Work, random: Random) -> str:
    title = re.sub(r"\\[()]", "$", work.titles[0])
    words = title.split()
    if len(words) > 5 and random.random() < 0.08:  # Cited from memory.
        del words[random.randrange(len(words) - 1)]
    return " ".join(words)


def _place(work: Work, random: Random) -> dict[str, str]:
    venue = re.sub(r"[,.]?\s*(?:[0-9]+-[0-9]+ )?\([0-9]{4}\)\.?$", "", work.venue)
    short, long = (work.journals[0], work.journals[-1]) if work.journals else (venue, venue)
    if random.random() < 0.3:  # The author's own abbreviation.
        short = " ".join(
            w[: random.randint(3, 5)] + "." if len(w) > 6 else w for w in long.split() if w.lower() not in FILLERS
        )
    if random.random() < 0.1:  # Words that the record does not have.
        short += random.choice(
            (" (N.S.)", ", New York", " (electronic)", ", Springer, Berlin", ", translated from Russian")
        )
    first, last = [*work.page_numbers, "", ""][:2]
    year = str(int(work.year) + random.choice((-1, 1))) if work.year and random.random() < 0.04 else work.year
    return {
        "short": short,
        "long": long,
        "year": year,
        "volume": work.volume,
        "issue": work.issue,
        "first_page": first,
        "pages": f"{first}--{last}" if last else first,
        "short_pages": f"{first}-{last[-2:] if first[:-2] == last[:-2] else last}" if last else first,
    }
