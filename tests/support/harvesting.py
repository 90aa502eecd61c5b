"""Talking OAI-PMH to a running server. Every answer is checked against the official schemas."""

from copy import deepcopy
from functools import cache

from lxml import etree
from oaipmh_scythe import Scythe
from sickle import Sickle

from mathkg.model.jats import ARTICLE_NAMESPACE, BOOK_NAMESPACE
from tests.support.schemas import ESE, OAI_DC, OAI_IDENTIFIER, OAI_PMH, SCHEMAS, assert_valid, assert_valid_jats

OAI = "{http://www.openarchives.org/OAI/2.0/}"
_WITH_SCHEMA = ("http://www.openarchives.org/OAI/2.0/oai_dc/", "http://www.europeana.eu/schemas/ese/")
_STAND_IN = f"{{{_WITH_SCHEMA[0]}}}dc"
_has_schemas = cache(SCHEMAS.is_dir)


def validated(content):
    """The envelope's schema wants one for the payload too, so an empty ``oai_dc`` stands in where none fits."""
    root = etree.fromstring(content)
    if _has_schemas():
        checked = deepcopy(root)
        for payload in checked.findall(f".//{OAI}metadata/*"):
            if (namespace := etree.QName(payload).namespace) in (ARTICLE_NAMESPACE, BOOK_NAMESPACE):
                assert_valid_jats(payload)
            if namespace not in _WITH_SCHEMA:
                payload.getparent().replace(payload, etree.Element(_STAND_IN))
        assert_valid(checked, OAI_PMH, ESE, OAI_DC, OAI_IDENTIFIER)
    return root


def answer_of(response):
    assert (response.status_code, response.headers["Content-Type"]) == (200, "text/xml; charset=utf-8"), response.text
    return validated(response.content)


def ask(server, verb, path="oai", **arguments):
    """``from_`` stands for ``from``."""
    return answer_of(server.get(path, params={"verb": verb} | {k.rstrip("_"): v for k, v in arguments.items()}))


def texts(root, name):
    return [element.text for element in root.iter(OAI + name)]


def error_of(root):
    error = root.find(OAI + "error")
    return None if error is None else error.get("code")


def changes(root):
    """Whether each document is deleted, by its number."""
    return {number_in(header[0].text): header.get("status") == "deleted" for header in root.iter(OAI + "header")}


def number_in(identifier):
    return int(identifier.rpartition(":")[2])


class _Validating:
    def harvest(self, *arguments, **keywords):
        response = super().harvest(*arguments, **keywords)
        answer_of(response.http_response)
        return response


class _Sickle(_Validating, Sickle):
    pass


class _Scythe(_Validating, Scythe):
    pass


def by_sickle(server, prefix):
    return _Sickle(server.url + "oai").ListRecords(metadataPrefix=prefix)


def by_scythe(server, prefix):
    with _Scythe(server.url + "v1/") as client:
        yield from client.list_records(metadata_prefix=prefix)
