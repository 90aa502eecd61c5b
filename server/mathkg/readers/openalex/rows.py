"""A row of an OpenAlex table as the work that it was flattened from. A bar separates the items of a list."""

from collections.abc import Mapping

from mathkg.readers.syntax.tables.headers import integral

_AUTHORS = ("authorships_author_display_name", "author_names", "authorships_raw_author_name", "author")
_PLAIN = ("id", "doi", "title", "display_name", "publication_date", "language", "type", "abstract", "referenced_works")
_OF_SOURCE = ("display_name", "type", "issn", "issn_l", "host_organization_name")


def is_header(names: list[str]) -> bool:
    is_own = any(name.startswith(("authorships_", "primary_location_", "host_venue_")) for name in names)
    return is_own and not {"title", "display_name"}.isdisjoint(names)


def row_work(cells: Mapping[str, str]) -> dict[str, object]:
    def cell(*names: str) -> str:
        return next(filter(None, (cells.get(name, "").strip() for name in names)), "")

    names = cell(*_AUTHORS).split("|")
    orcids = cell("authorships_author_orcid", "author_orcids").split("|")
    # Where the list has no gap for an author without one, nothing says whose each is.
    orcids = orcids if len(orcids) == len(names) else [""] * len(names)
    prefixes = ("primary_location_source_", "host_venue_")
    source = {name: cell(*(prefix + name for prefix in prefixes)) for name in _OF_SOURCE}
    source["display_name"] = source["display_name"] or cell("primary_location_display_name")
    return {name: cell(name) for name in _PLAIN} | {
        "publication_year": integral(cell("publication_year")),
        "authorships": [
            {"author": {"display_name": name, "orcid": orcid}} for name, orcid in zip(names, orcids, strict=True)
        ],
        "primary_location": {"source": source, "landing_page_url": cell("primary_location_landing_page_url")},
        "best_oa_location": {"pdf_url": cell("best_oa_location_pdf_url")},
        "biblio": {name: integral(cell(f"biblio_{name}")) for name in ("volume", "issue", "first_page", "last_page")},
        "keywords": [{"display_name": text} for text in cell("keywords_display_name").split("|")],
    }
