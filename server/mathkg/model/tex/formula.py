"""One formula as a line of Unicode, read off its MathML."""

import re

from mathkg.model.tex.mathml import Node, formula_tree
from mathkg.model.tex.prose import prose_in_formula


def _script(plain: str, shifted: str) -> dict[str, str]:
    return dict(zip(plain, shifted, strict=True))


_SCRIPTS = {
    "^": _script("0123456789+-\u2212=()abcdefghijklmnoprstuvwxyz", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁻⁼⁽⁾ᵃᵇᶜᵈᵉᶠᵍʰⁱʲᵏˡᵐⁿᵒᵖʳˢᵗᵘᵛʷˣʸᶻ")
    | _script("*\u2217\u2032\u2033†\u2218", "**\u2032\u2033†°"),
    "_": _script("0123456789+-\u2212=()aehijklmnoprstuvx", "₀₁₂₃₄₅₆₇₈₉₊₋₋₌₍₎ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓ"),
}
_MARKS = {"msub": "_", "msup": "^", "msubsup": "_^", "munder": "_", "mover": "^", "munderover": "_^"}
_ACCENTS = _script(
    "\u00af\u2015\u203e^~\u02d9\u00a8\u2192\u02c7\u02d8", "\u0304\u0304\u0304\u0302\u0303\u0307\u0308\u20d7\u030c\u0306"
)
_BETWEEN = {"mtable": "; ", "mtr": ", "}
_RELATIONS = frozenset("=<>≤≥≠≈≡≅∈∉⊂⊆⊃⊇→↦⇒⇔")


def formula_to_unicode(tex: str) -> str:
    tree = formula_tree(tex)
    return " ".join((_line(tree) if tree else prose_in_formula(tex)).split()).replace("( ", "(")


def _line(node: Node) -> str:
    parts = [_line(child) for child in node.children]
    match node.tag, parts:
        case "mover", [base, accent] if accent in _ACCENTS:
            return "".join(character + _ACCENTS[accent] for character in base)
        case tag, [base, *scripts] if tag in _MARKS:
            return base + "".join(map(_shifted, _MARKS[tag], scripts))
        case "mfrac", [above, below]:
            is_binomial = node.attributes.get("linethickness") == "0"
            return f"{above} choose {below}" if is_binomial else f"{_grouped(above)}/{_grouped(below)}"
        case "mroot", [radicand, index]:
            return f"{_shifted('^', index)}√{_grouped(radicand)}"
        case "msqrt", _:
            return "√" + _grouped("".join(parts))
        case "mspace" | "mphantom", _:
            return " " if node.attributes else ""
        case "mrow", _:
            return _row(node.children, parts)
    return (f" {node.text} " if node.text in _RELATIONS else node.text) + _BETWEEN.get(node.tag, "").join(parts)


def _row(children: list[Node], parts: list[str]) -> str:
    """A name such as ``log`` is set off from the letters beside it."""
    line, after_name = "", False
    for child, part in zip(children, parts, strict=True):
        is_name = len(child.text) > 1 and child.text.isalpha()
        line += " " * ((is_name or after_name) and line[-1:].isalnum() and part[:1].isalnum()) + part
        after_name = is_name
    return line


def _shifted(mark: str, script: str) -> str:
    """Raised or lowered if Unicode has all the characters, and else after ``^`` or ``_``."""
    script = script.replace(" ", "")
    if all(character in _SCRIPTS[mark] for character in script):
        return "".join(_SCRIPTS[mark][character] for character in script)
    return mark + (script if len(script) == 1 else f"({script})")


def _grouped(text: str) -> str:
    return text if re.fullmatch(r".|[0-9]+|\([^()]*\)", text) else f"({text})"
