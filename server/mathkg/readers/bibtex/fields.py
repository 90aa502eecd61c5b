"""The fields of one entry as text, with an account of what was not used."""

import re

from mathkg.model.tex import Formula, split_formulas, to_unicode
from mathkg.readers.bibtex.syntax import Values


class Fields:
    def __init__(self, values: Values) -> None:
        spaced = {name: [" ".join(text.split()) for text in texts] for name, texts in values.items()}
        self._values = {name: list(dict.fromkeys(filter(None, texts))) for name, texts in spaced.items() if any(texts)}
        self.unused = set(self._values)
        self.surplus: list[str] = []
        """The further values of a repeated field that can have only one."""
        self.refused: dict[str, str] = {}
        """An example for each kind of value that makes no sense."""

    def __contains__(self, name: str) -> bool:
        return name in self._values

    def all(self, *names: str) -> list[str]:
        """Still in TeX."""
        self.unused.difference_update(names)
        return [text for name in names for text in self._values.get(name, ())]

    def text(self, *names: str) -> str | None:
        """Of the first of these fields that the entry has."""
        for name in names:
            if name in self._values:
                first, *others = map(plain, self.all(name))
                self.surplus += [f"{name}: {other}" for other in others]
                return first or None
        return None

    def items(self, *names: str, separator: str = "[,;]") -> list[str]:
        parts = (part.strip() for text in self.all(*names) for part in re.split(separator, plain(text)))
        return list(dict.fromkeys(filter(None, parts)))

    def verbatim(self, *names: str) -> list[str]:
        """Links and identifiers, which people escape although they need not."""
        return list(map(unescaped, self.all(*names)))

    def refuse(self, name: str, value: str, expected: str) -> None:
        self.refused.setdefault(f"{name} is not {expected}", value)


def plain(tex: str) -> str:
    """Prose as Unicode, and formulas as TeX in the delimiters that zbMATH uses."""
    if "$" not in tex and "\\(" not in tex and "\\[" not in tex:
        return " ".join(to_unicode(tex).split())
    dollar = r"\$" if tex.count(r"\$") > 1 else "$"  # Two bare ones would make a formula.
    spans = (
        _delimited(span) if isinstance(span, Formula) else dollar.join(map(to_unicode, span.split(r"\$")))
        for span in split_formulas(tex)
    )
    return " ".join("".join(spans).split())


def unescaped(tex: str) -> str:
    signs = {"less": "<", "greater": ">", "underscore": "_", "asciitilde": "~"}
    tex = re.sub(rf"\\text({'|'.join(signs)})\b ?", lambda found: signs[found[1]], tex)
    return re.sub(r"\\url\b|\\(?=[_%&#~$])|[{}]", "", tex).strip()


def _delimited(formula: Formula) -> str:
    return rf"\[{formula.tex}\]" if formula.display else rf"\({formula.tex}\)"
