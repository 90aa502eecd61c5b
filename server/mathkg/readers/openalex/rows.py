"""A row of an OpenAlex table as the work that it was flattened from. A bar separates the items of a list.

The site has named its columns in three ways: with words of its own (``author_names``), by their path in the JSON
(``authorships.author.display_name``), and with labels for people (``Author``).
"""

from collections.abc import Mapping

from mathkg.readers.syntax.tables.headers import integral

_AUTHORS = ("authorships_author_display_name", "author_names", "authorships_raw_author_name", "author")
_OF_WORK = {
    "id": ("work_id",),
    "doi": (),
    "title": ("display_name",),
    "publication_date": ("date",),
    "language": (),
    "type": (),
    "abstract": (),
    "referenced_works": ("cites",),
}
_OF_SOURCE = {
    "display_name": ("primary_location_display_name", "source"),
    "type": ("primary_location_type",),
    "issn": ("primary_location_issns", "host_venue_issns", "issn"),
    "issn_l": ("primary_location_issn_l",),
    "host_organization_name": ("primary_location_host_organization", "host_venue_publisher"),
}
_OF_BIBLIO = ("volume", "issue", "first_page", "last_page")


def is_header(names: list[str]) -> bool:
    has_paths = any(name.startswith(("authorships_", "primary_location_", "host_venue_")) for name in names)
    has_labels = "work_id" in names and not {"citation_count", "open_access"}.isdisjoint(names)
    return (has_paths or has_labels) and not {"title", "display_name"}.isdisjoint(names)


def row_work(cells: Mapping[str, str]) -> dict[str, object]:
    def cell(*names: str) -> str:
        return next(filter(None, (cells.get(name, "").strip() for name in names)), "")

    names = cell(*_AUTHORS).split("|")
    orcids = cell("authorships_author_orcid", "author_orcids").split("|")
    # Where the list has no gap for an author without one, nothing says whose each is.
    orcids = orcids if len(orcids) == len(names) else [""] * len(names)
    source = {
        name: cell(f"primary_location_source_{name}", f"host_venue_{name}", *others)
        for name, others in _OF_SOURCE.items()
    }
    return {name: cell(name, *others) for name, others in _OF_WORK.items()} | {
        "publication_year": integral(cell("publication_year", "year")),
        "authorships": [
            {"author": {"display_name": name, "orcid": orcid}} for name, orcid in zip(names, orcids, strict=True)
        ],
        "primary_location": {"source": source, "landing_page_url": cell("primary_location_landing_page_url")},
        "best_oa_location": {"pdf_url": cell("best_oa_location_pdf_url")},
        "biblio": {name: integral(cell(f"biblio_{name}", name)) for name in _OF_BIBLIO},
        "keywords": [{"display_name": text} for text in cell("keywords_display_name", "keyword").split("|")],
    }
