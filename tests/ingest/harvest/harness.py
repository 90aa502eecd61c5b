"""Harvesting in this process, and a small OAI-PMH repository to harvest."""

from mathkg.graph.core import read_records
from mathkg.graph.ledger import KEY, Ledger
from mathkg.ingest.harvest import Harvest, Selection
from mathkg.ingest.load import LoadOptions
from mathkg.ingest.report import LoadReport
from mathkg.remote.settings import RemoteSettings
from tests.support.loopback import Answer

NOW = "2026-03-04T05:06:07Z"


def harvest(store, name, *, batch=1000, again=False, catalogue=None, **selection):
    remote = RemoteSettings(catalogue=catalogue, remote_rate=0, remote_backoff=0, remote_retries=2)
    options, report = LoadOptions(remote=remote, source=None if catalogue else "far"), LoadReport()
    Harvest(store.writer, options, batch, again).run(name, Selection(**selection), report)
    return report


def records(snapshot):
    numbers = {snapshot.iris.document_number(each.value) for each in Ledger(snapshot).subjects(KEY, None)}
    return read_records(snapshot, sorted(numbers))


def titles(store):
    return sorted(record.title for record in records(store.snapshot).values())


def envelope(content, status=200):
    root = '<OAI-PMH xmlns="http://www.openarchives.org/OAI/2.0/">'
    return Answer(f"{root}<responseDate>{NOW}</responseDate>{content}</OAI-PMH>".encode(), status)


def item(name, metadata=None):
    header = f"<identifier>oai:example.org:{name}</identifier></header>"
    if metadata is None:
        return f'<record><header status="deleted">{header}</record>'
    return f"<record><header>{header}<metadata>{metadata}</metadata></record>"


def dc(name, title=None):
    return item(name, f'<dc xmlns="http://purl.org/dc/elements/1.1/"><title>{title or name}</title></dc>')


def page(*items, token=""):
    return envelope(f"<ListRecords>{''.join(items)}<resumptionToken>{token}</resumptionToken></ListRecords>")


def repository(server, *answers, prefix="oai_dc", granularity="YYYY-MM-DDThh:mm:ssZ"):
    """Gives the answers in turn to ListRecords. One that is a function is called."""
    waiting = list(answers)
    formats = f"<metadataFormat><metadataPrefix>{prefix}</metadataPrefix></metadataFormat>"
    fixed = {"Identify": f"<granularity>{granularity}</granularity>", "ListMetadataFormats": formats}

    def answer(request):
        if (verb := request.query["verb"]) in fixed:
            return envelope(f"<{verb}>{fixed[verb]}</{verb}>")
        return found() if callable(found := waiting.pop(0)) else found

    return server.route("/oai", answer)
