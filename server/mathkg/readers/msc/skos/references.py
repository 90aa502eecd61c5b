"""Links between classes, put back into the words of the printed classification."""

from collections import defaultdict
from collections.abc import Hashable, Iterable

from pyoxigraph import Literal

from mathkg.model.msc.classes import code_order
from mathkg.model.msc.tex import for_brackets
from mathkg.readers.msc.skos.names import ClassName, class_name, short_name
from mathkg.readers.msc.skos.statements import Statements

_REIFYING = ("rdf:type", "rdf:subject", "rdf:predicate", "rdf:object", "mscvocab:forSource", "mscvocab:forTarget")


class References:
    """A link to anything but a class of the same version has no wording, so it is left among the statements."""

    def __init__(self, statements: Statements) -> None:
        self._statements = statements
        self._reified: dict[ClassName | None, list[Hashable]] = defaultdict(list)
        for node in statements.subjects():
            if "mscvocab:seeConditionally" in map(short_name, statements.values(node, "rdf:predicate")):
                for source in statements.values(node, "rdf:subject"):
                    self._reified[class_name(source)].append(node)

    def take_wording(self, name: ClassName, label: str) -> str:
        """Some editions leave the references in the label. They are not repeated."""
        parts = [label]
        for predicate, opening in (("mscvocab:seeMainly", "See mainly"), ("mscvocab:seeAlso", "See also")):
            targets = self._statements.take(name, predicate, lambda node: _code(node, name))
            if codes := _listed((_code(target, name) for target in targets), label):
                parts.append(f"[{opening} {codes}]")
        scopes = sorted(self._take_scopes(name).items())
        if clauses := [f"{scope}, see {codes}" for scope, targets in scopes if (codes := _listed(targets, label))]:
            left, right = for_brackets(name.version)
            parts.append(f"{left}For {'; for '.join(clauses)}{right}")
        return " ".join(parts)

    def _take_scopes(self, name: ClassName) -> dict[str, list[str]]:
        statements, targets_of = self._statements, defaultdict[str, list[str]](list)
        for link in [*statements.values(name, "mscvocab:seeFor"), *self._reified[name]]:
            targets = [*statements.values(link, "mscvocab:forTarget"), *statements.values(link, "rdf:object")]
            codes, scopes = [_code(target, name) for target in targets], statements.values(link, "mscvocab:scope")
            if codes and all(codes) and scopes and all(map(_is_english, scopes)):
                for scope in scopes:
                    targets_of[_subject_of(scope.value)] += codes
                self._take_link(name, link, codes)
        return targets_of

    def _take_link(self, name: ClassName, link: Hashable, codes: list[str]) -> None:
        for predicate in (*_REIFYING, "mscvocab:scope"):
            self._statements.take(link, predicate)
        for predicate in ("mscvocab:seeFor", "skos:scopeNote"):
            self._statements.take(name, predicate, lambda node: node == link)
        self._statements.take(name, "mscvocab:seeConditionally", lambda node: _code(node, name) in codes)


def _code(node: object, source: ClassName) -> str:
    return target.code if (target := class_name(node)) and target.version == source.version else ""


def _listed(codes: Iterable[str], label: str) -> str:
    return ", ".join(sorted({code for code in codes if code not in label}, key=code_order))


def _is_english(scope: object) -> bool:
    return isinstance(scope, Literal) and scope.language in (None, "en")


def _subject_of(scope: str) -> str:
    return " ".join(scope.split()).removeprefix("For ").removeprefix("for ").removesuffix(" see").rstrip(",")
