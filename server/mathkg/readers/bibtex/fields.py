"""The fields of one entry as text, with an account of what was not used."""

import re
from collections.abc import Callable

from mathkg.model.tex import Formula, read_tex, unknown_commands
from mathkg.model.tex.prose import without_conditionals
from mathkg.readers.bibtex.syntax import Values
from mathkg.readers.csl.markup import unmarked, without_entities

_HTML = re.compile(r"</[\w:-]+>|<br ?/?>")
_SPELT_LESS = r"\$\\less\$|\{\\textless\}|\\textless(?:\{\}| )?"
_SPELT_TAG = re.compile(rf"(?:{_SPELT_LESS})(/?[a-z][^\\$]{{0,300}}?)(?:{_SPELT_LESS.replace('less', 'greater')})")
_SPELT_ENTITY = re.compile(r"(?:\{\\&\}|\\&)(amp|lt|gt|quot|apos|nbsp)(?:;|\$\\mathsemicolon\$)")


class Fields:
    """The fields of an entry. ``expand`` replaces the macros that its file defines."""

    def __init__(self, values: Values, expand: Callable[[str], str] = str) -> None:
        spaced = {name: [_prepared(text, expand) for text in texts] for name, texts in values.items()}
        self._values = {name: list(dict.fromkeys(filter(None, texts))) for name, texts in spaced.items() if any(texts)}
        self.unused = set(self._values)
        self.surplus: list[str] = []
        """The further values of a repeated field that can have only one."""
        self.refused: dict[str, str] = {}
        """An example for each kind of value that makes no sense."""
        self.unknown_macros: set[str] = set()
        self.doubtful_names: list[str] = []
        """Those that were read as one name, but may be several."""

    def __contains__(self, name: str) -> bool:
        return name in self._values

    def all(self, *names: str) -> list[str]:
        """Still in TeX."""
        texts = self._taken(names)
        self.unknown_macros.update(macro for text in texts if "\\" in text for macro in unknown_commands(text))
        return texts

    def _taken(self, names: tuple[str, ...]) -> list[str]:
        self.unused.difference_update(names)
        return [text for name in names for text in self._values.get(name, ())]

    def text(self, *names: str) -> str | None:
        """Of the first of these fields that the entry has."""
        for name in names:
            if name in self._values:
                first, *others = (plain(text, inline=True) for text in self.all(name))
                self.surplus += [f"{name}: {other}" for other in others]
                return first or None
        return None

    def items(self, *names: str, separator: str = "[,;]") -> list[str]:
        parts = (part.strip() for text in self.all(*names) for part in re.split(separator, plain(text)))
        return list(dict.fromkeys(filter(None, parts)))

    def verbatim(self, *names: str) -> list[str]:
        """Links and identifiers, which people escape although they need not."""
        return list(map(unescaped, self._taken(names)))

    def refuse(self, name: str, value: str, expected: str) -> None:
        self.refused.setdefault(f"{name} is not {expected}", value)


def plain(tex: str, *, inline: bool = False) -> str:
    """Prose as Unicode, and formulas as TeX in the delimiters that zbMATH uses. ``inline`` takes ``$$`` for ``$``."""
    inline = inline and "\\[" not in tex
    dollar = r"\$" if tex.count(r"\$") > 1 else "$"  # Two bare ones would make a formula.
    spans = (
        _delimited(span, inline) if isinstance(span, Formula) else span.replace("$", dollar) for span in read_tex(tex)
    )
    return " ".join("".join(spans).split())


def _prepared(tex: str, expand: Callable[[str], str]) -> str:
    """TeX that can be cut into names: without HTML, conditionals and the file's own macros."""
    if "\\" in tex:
        tex = _SPELT_ENTITY.sub(r"&\1;", without_conditionals(expand(tex)))
        if (tagged := _SPELT_TAG.sub(r"<\1>", tex)) != tex and _HTML.search(tagged):
            tex = tagged
    return " ".join((unmarked(tex) if _HTML.search(tex) else without_entities(tex)).split())


def unescaped(tex: str) -> str:
    signs = {"less": "<", "greater": ">", "underscore": "_", "asciitilde": "~"}
    tex = re.sub(rf"\\text({'|'.join(signs)})\b ?", lambda found: signs[found[1]], tex)
    return re.sub(r"\\url\b|\\(?=[_%&#~$])|[{}]", "", tex).strip()


def _delimited(formula: Formula, inline: bool) -> str:
    return rf"\[{formula.tex}\]" if formula.display and not inline else rf"\({formula.tex}\)"
