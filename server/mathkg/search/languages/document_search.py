"""The fields of zbMATH's document search. The aliases are the parameter names of 2023."""

from mathkg.search.languages import document_values as values
from mathkg.search.languages.fields import SearchField, between, key, language, spelled_as, words

DOCUMENT_FIELDS = (
    SearchField("any", "Anywhere", values.anywhere),
    SearchField("ab", "Review text", words("abstract"), ("review_text",)),
    SearchField("ai", None, key("author_code"), ("author_code",)),
    SearchField("an", "zbMATH Open document ID", values.document_id, ("zbmath_id",)),
    SearchField("arxiv", "arXiv ID", values.identifier("arxiv"), ("arxiv_id",)),
    SearchField("au", "Author name", words("author"), ("contributor_name", "author_name")),
    SearchField("br", "Biographic reference", words("about"), ("biographic_reference",)),
    SearchField("cc", "MSC", values.classification, ("msc_code",)),
    SearchField("ci", "Document cited in summary/review", values.cited_in_review),
    SearchField("db", "Database", key("database")),
    SearchField("doi", "DOI", values.identifier("doi")),
    SearchField("dt", "Document type", key("zbmath_type"), ("document_type",)),
    SearchField("ed", "Editor name", words("editor"), ("editor_name",)),
    SearchField("en", "External ID", values.external_id, ("external_id",)),
    SearchField("ia", None, key("author_code")),
    SearchField("la", "Language", language("language")),
    SearchField("li", "URL", values.url),
    SearchField("na", "Author count", between("author_count"), ("author_count",)),
    SearchField("pt", "Reviewing state", values.reviewing_state, ("reviewing_state",)),
    SearchField("pu", "Publisher", words("publisher")),
    SearchField("py", "Year", between("year")),
    SearchField("rf", None, values.identifier("de", field="cited_id")),
    SearchField("rft", "Reference text", words("reference"), ("reference_text",)),
    SearchField("rn", "Reviewer ID", key("reviewer_id"), ("reviewer_id",)),
    SearchField("rv", "Reviewer name", words("reviewer"), ("reviewer_name",)),
    SearchField("se", "Serial ID", key("serial_id"), ("serial_id",)),
    SearchField("si", "Software ID", key("software_id", spelled_as("swmath")), ("software_id",)),
    SearchField("so", "Source", words("venue", "journal")),
    SearchField("st", "State", key("state")),
    SearchField("sw", "Software name", words("software"), ("software_name",)),
    SearchField("ti", "Title", words("title")),
    SearchField("ut", "Keyword", words("keyword")),
)
