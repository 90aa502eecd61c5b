"""The kinds of work that recur in every section, under codes such as ``53-03``."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Facet:
    label: str
    requires: str | None = None
    """The section from which a work of this kind needs a class too."""

    @property
    def name(self) -> str:
        return self.label.title().replace(" ", "")


_FACETS = {
    "-00": Facet("General reference works"),
    "-01": Facet("Instructional expositions"),
    "-02": Facet("Research expositions"),
    "-03": Facet("Historical topics", requires="01-XX"),
    "-04": Facet("Software"),
    "-05": Facet("Experimental work"),
    "-06": Facet("Proceedings"),
    "-07": Facet("Data analysis"),
    "-08": Facet("Computational methods"),
    "-09": Facet("Graphical methods"),
    "-10": Facet("Mathematical modeling"),
    "-11": Facet("Research data"),
}


def facet(ending: str) -> Facet:
    return _FACETS.get(ending) or Facet(f"Facet {ending[1:]}")


def facet_ending(code: str) -> str | None:
    return code[2:] if code[2] == "-" and code[3:].isdigit() else None
