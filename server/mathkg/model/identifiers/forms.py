"""Canonical forms. Each function gets a text that matches its type's pattern."""

import re
import string

_ASCII_LOWER = str.maketrans(string.ascii_uppercase, string.ascii_lowercase)


def number(text: str) -> str | None:
    return text.lstrip("0") or None


def doi(text: str) -> str:
    if "\\" in text:  # Copied from a BibTeX file.
        text = re.sub(r"\\+(?=_)", "", re.sub(r"\{\\+_\}", "_", text))
    if text.endswith(";2-"):  # Only the check character "#" gets lost like this, as a URL's empty fragment.
        text += "#"
    return text.lower() if text.isascii() else text.translate(_ASCII_LOWER)


def review_code(text: str) -> str | None:
    """Zbl and JFM codes. There is no volume 0: such a code stands in for one that was not assigned yet."""
    return text.zfill(10) if int(text.partition(".")[0]) else None


def mr(text: str) -> str | None:
    """The number where there is one, as in ``1234567 (2001a:11001)``, and else the old review code."""
    text = "".join(text.lower().split())
    if (digits := text.partition("(")[0]).isdigit():
        return number(digits)
    return re.sub(r"^([0-9]+)[:#]0*(?=[0-9])", r"\1#", text.replace("\\", ""))


def arxiv(text: str) -> str:
    return re.sub(r"\.[a-z-]+(?=/)|v[0-9]+$", "", text.lower().partition("[")[0].strip())


def compact(text: str) -> str:
    return re.sub(r"[^0-9A-Z]", "", text.upper())


def isbn(text: str) -> str | None:
    digits = compact(text.partition("(")[0])
    if len(digits) == 10 and _modulo_11(digits[:9]) == digits[9]:
        return _with_ean_digit("978" + digits[:9])
    is_ean = len(digits) == 13 and digits.startswith(("978", "979"))
    return digits if is_ean and _with_ean_digit(digits[:12]) == digits else None


def issn(text: str) -> str | None:
    digits = compact(found := issn_in(text) or "")
    return found if _modulo_11(digits[:7]) == digits[7] and int(digits[:7]) else None


def issn_in(text: str) -> str | None:
    """Of any text: what has the shape of an ISSN, be its check character right or wrong."""
    found = re.search(r"([0-9]{4})\W?([0-9]{3}[0-9X])", text.upper())
    return f"{found[1]}-{found[2]}" if found else None


def orcid(text: str) -> str | None:
    """The check character is that of ISO 7064 MOD 11-2."""
    digits = compact(text)
    total = sum(int(digit) << (15 - place) for place, digit in enumerate(digits[:15]))
    return "-".join(re.findall("....", digits)) if "0123456789X"[(1 - total) % 11] == digits[15] else None


def _modulo_11(digits: str) -> str:
    return "0123456789X"[-sum(weight * int(digit) for weight, digit in enumerate(reversed(digits), 2)) % 11]


def _with_ean_digit(digits: str) -> str:
    return digits + str(-sum(int(digit) * (3 if place % 2 else 1) for place, digit in enumerate(digits)) % 10)
