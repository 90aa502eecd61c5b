"""Between the IRIs in the graph and the paths of this server."""

from collections.abc import Iterator
from urllib.parse import quote, unquote, urlencode

from mathkg.model.msc.classes import VERSIONS, parse_code
from mathkg.model.rdf.iris import KINDS, Iris, class_iri, scheme_iri, split_msc_iri
from mathkg.model.rdf.vocabulary import PREFIXES
from mathkg.store.manifest import Manifest

MSC_PATH = "resources/MSC/"


def iris_at(path: str, iris: Iris) -> Iterator[str]:
    """What a percent-encoded path may stand for, the likeliest first. Clients and proxies encode as they like."""
    if path.startswith(MSC_PATH):
        yield from _msc_iris(path.removeprefix(MSC_PATH))
        return
    yield iris.base + "/".join(quote(unquote(step), safe="") for step in path.split("/"))
    kind, _, name = unquote(path).partition("/")
    yield from (iris.mint(kind, name), iris.base + path, iris.base + unquote(path))


def _msc_iris(path: str) -> Iterator[str]:
    version, _, name = path.partition("/")
    if version == "2020" and name.partition("/")[0] == "MSC2020":
        name = name.partition("/")[2]
    if version in VERSIONS:
        text = unquote(name)
        yield from (scheme_iri(version).value + name, scheme_iri(version).value + text)
        yield from (class_iri(version, code).value for code in (text, parse_code(text)) if code)


def iris_meant_by(iri: str, manifest: Manifest) -> Iterator[str]:
    """``iri`` as it is today. One of our fragments stands for its owner."""
    if not iri.startswith(manifest.base_url):
        yield iri
    for base in (manifest.base_url, *manifest.former_base_urls):
        if iri.startswith(base):
            yield from iris_at(iri.removeprefix(base).partition("#")[0], Iris(manifest.base_url))
            yield manifest.base_url + iri.removeprefix(base)


def path_of(iri: str, iris: Iris) -> str | None:
    """Where this server has ``iri``, if it has a path of its own here."""
    if "?" in iri:
        return None
    if iri.startswith(tuple(f"{iris.base}{kind}/" for kind in KINDS)):
        return iri.removeprefix(iris.base)
    if iri.startswith(PREFIXES["mkg"]):
        return "ontology#" + iri.removeprefix(PREFIXES["mkg"])
    found = split_msc_iri(iri)
    return found and MSC_PATH + "/".join(found)


def description_path(iri: str) -> str:
    return "describe?" + urlencode({"uri": iri})
