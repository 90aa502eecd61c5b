"""Oxigraph cannot parse a query without running it, so fuzzed queries run only behind this fence.

An IRI comes from the text, from a base or a prefix, or from a function. Behind the fence the base and the one given
prefix lead to a recorder on loopback. The text has no slash and no "http" outside the recorder's own address, so any
other IRI in it has neither a host nor a scheme that the engine would call. What makes an IRI is left out.
"""

import re
from contextlib import contextmanager
from unittest.mock import patch

from pyoxigraph import NamedNode, Quad, Store

from mathkg.query.sparql import outline, syntax
from mathkg.query.text_search import patterns

_ESCAPE = re.compile(r"\\u([0-9A-Fa-f]{4})|\\U000([0-9A-Fa-f]{5})")
_LEADS_OUT = re.compile(r"/|http|iri|uri|datatype|predicate|<<|\\u", re.I)


class FenceError(Exception):
    """The query was not run, because it might name another address."""


class Fence:
    def __init__(self, recorder):
        self._home = recorder.url + "/"
        self.base = self._home + "unnamed/"
        self.named = f"<{self._home}named>"
        self._store = Store()
        self._store.add(Quad(*map(NamedNode, ("urn:s", "urn:p", "urn:o"))))

    def confined(self, text):
        """``§`` stands for the recorder's full IRI."""
        return _LEADS_OUT.sub(lambda found: found[0] if found[0][0] == "\\" else "_", text).replace("§", self.named)

    def verify(self, sparql):
        rest = sparql.replace(self.named, "§")
        if found := _LEADS_OUT.search(_ESCAPE.sub(lambda escape: chr(int(escape[1] or escape[2], 16)), rest)):
            raise FenceError(found[0])

    def query(self, sparql, **_given_base_and_prefixes):
        self.verify(sparql)
        return self._store.query(sparql, base_iri=self.base, prefixes={"": self.base, "mkg": "urn:mkg:"})

    @contextmanager
    def around_the_product(self):
        """The guard and the outline try queries out, so they are fenced in too."""
        with (
            patch.object(syntax, "Store", lambda: self),
            patch.object(outline, "Store", lambda: self),
            patch.object(patterns, "SEARCH", NamedNode("urn:mkg:search")),
        ):
            yield
