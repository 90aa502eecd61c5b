"""Which column holds what: plain names, and those of Zotero, Scopus and Web of Science."""

# The best name for a field comes first. Web of Science's tags are in capitals.
_NAMES = {
    "id": "UT ut_unique_wos_id eid id key record_id citation_key citekey bibtex_key",
    "title": "title article_title document_title paper_title item_title TI",
    "subtitle": "subtitle",
    "authors": "author_full_names AF authors author author_s author_names creator creators AU",
    "editors": "editors editor book_editors BE",
    "year": "year publication_year pub_year year_published PY",
    "date": "date published",
    "journal": "journal journal_title journal_name source_title publication_title publication periodical venue SO",
    "short_journal": "journal_abbreviation abbreviated_source_title journal_iso_abbreviation JI",
    "book": "booktitle book_title",
    "series": "series book_series_title SE",
    "volume": "volume vol journal_volume VL",
    "issue": "issue journal_issue number IS",
    "pages": "pages page_range pagination pp",
    "first_page": "page_start start_page first_page fpage BP",
    "last_page": "page_end end_page last_page lpage EP",
    "page_count": "page_count num_pages number_of_pages PG",
    "article_number": "article_number art_no AR",
    "msc": "msc msc_codes msc_code msc_classes msc2020 msc_2020 msc2010 msc_2010 msc2000 msc_2000 mrclass",
    "keywords": "keywords keyword key_words author_keywords manual_tags tags DE",
    "index_keywords": "index_keywords keywords_plus automatic_tags ID",
    "abstract": "abstract abstract_note summary description AB",
    "isbn": "isbn BN",
    "issn": "issn SN",
    "eissn": "eissn e_issn EI",
    "publisher": "publisher PU",
    "place": "place publisher_city PI",
    "edition": "edition",
    "url": "url link",
    "type": "item_type document_type DT type publication_type PT",
    "language": "language languages lang language_of_original_document LA",
    "note": "note notes",
    "doi": "doi item_doi DI",
    "zbl": "zbl zbl_id zbl_number zbl_code",
    "jfm": "jfm jfm_id",
    "mr": "mr mrnumber mr_number mr_id mathscinet",
    "arxiv": "arxiv arxiv_id arxiv_number",
    "eudml": "eudml eudml_id",
}
_OF_DOCUMENTS_ONLY = {"authors", "editors", "journal", "doi", "zbl", "mr", "arxiv", "isbn", "pages", "publisher"}


def field_columns(columns: list[str]) -> dict[str, str]:
    """The column for each field that has one."""
    tagged = "ti" in columns
    found = {}
    for field, names in _NAMES.items():
        usable = (name.lower() for name in names.split() if name.isupper() == tagged)
        if column := next((name for name in usable if name in columns), None):
            found[field] = column
    return found


def has_title(columns: list[str]) -> bool:
    return "title" in field_columns(columns)


def lists_documents(columns: list[str]) -> bool:
    """A list of MSC classes may have a title and a year too, but then it has a column of codes."""
    fields = field_columns(columns).keys()
    is_dated = "year" in fields and {"code", "notation"}.isdisjoint(columns)
    return "title" in fields and (is_dated or not _OF_DOCUMENTS_ONLY.isdisjoint(fields))
