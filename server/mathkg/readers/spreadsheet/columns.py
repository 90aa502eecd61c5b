"""Which column holds what: plain names in six languages, those of common exports, and those that ``--column`` gives."""

import re
import unicodedata
from collections.abc import Sequence
from functools import cache, lru_cache

from mathkg.model.errors import UsageError
from mathkg.readers.syntax.tables.headers import column_name

Chosen = Sequence[tuple[str, str]]
"""Pairs of a field and a header, as the operator wrote them."""

# The best name for a field comes first. Web of Science's tags are in capitals.
_NAMES = {
    "id": "UT ut_unique_wos_id eid id key record_id citation_key citekey bibtex_key iri",
    "title": "title article_title document_title paper_title item_title TI",
    "subtitle": "subtitle",
    "authors": "author_full_names AF authors author author_s author_names author_name creator creators AU",
    "family_name": "author_last_name author_surname last_name family_name surname",
    "given_name": "author_first_name first_name given_name given_names forename",
    "orcid": "orcid orcids orcid_id orcid_ids author_orcid author_orcids OI",
    "editors": "editors editor editor_s book_editors BE",
    "year": "year publication_year pub_year year_published year_of_publication PY",
    "date": "date published publication_date date_published",
    "journal": "journal journal_title journal_name source_title publication_title publication periodical venue"
    " journal_book SO",
    "short_journal": "journal_abbreviation abbreviated_source_title journal_iso_abbreviation JI",
    "booktitle": "booktitle book_title",
    "series": "series book_series_title SE",
    "volume": "volume vol journal_volume VL",
    "issue": "issue journal_issue issue_number number no nr IS",
    "pages": "pages page_range pagination pp",
    "first_page": "page_start start_page first_page fpage BP",
    "last_page": "page_end end_page last_page lpage EP",
    "page_count": "page_count num_pages number_of_pages PG",
    "article_number": "article_number art_no AR",
    "citation": "citation",
    "msc": "msc msc_codes msc_code msc_classes msc2020 msc_2020 msc2010 msc_2010 msc2000 msc_2000 mrclass",
    "keywords": "keywords keyword key_words author_keywords manual_tags tags DE",
    "index_keywords": "index_keywords keywords_plus automatic_tags ID",
    "abstract": "abstract abstract_note summary description AB",
    "isbn": "isbn isbns isbn13 isbn_13 BN",
    "issn": "issn SN",
    "eissn": "eissn e_issn EI",
    "publisher": "publisher PU",
    "place": "place publisher_city place_of_publication PI",
    "edition": "edition",
    "url": "url link article_url pdf_link",
    "type": "item_type document_type DT type publication_type content_type PT",
    "language": "language languages lang language_of_original_document LA",
    "note": "note notes",
    "shelf_mark": "shelf_mark shelfmark shelf_marks call_number callnumber call_no classmark class_mark",
    "doi": "doi item_doi DI",
    "zbl": "zbl zbl_id zbl_number zbl_code",
    "jfm": "jfm jfm_id",
    "mr": "mr mrnumber mr_number mr_id mathscinet",
    "arxiv": "arxiv arxiv_id arxiv_number",
    "eudml": "eudml eudml_id",
    "pmid": "pmid pubmed_id PM",
}
# German, French, Spanish, Italian and Russian, in this order. Accents do not count.
_TRANSLATED = {
    "title": "titel haupttitel sachtitel aufsatztitel titre titre_de_l_article título título_del_artículo titolo"
    " название заглавие заголовок название_статьи название_публикации наименование",
    "subtitle": "untertitel titelzusatz sous_titre subtítulo sottotitolo подзаголовок",
    "authors": "autoren autor autorin autor_in autor_en autor_innen autorinnen verfasser verfasserin verfasser_in"
    " auteurs auteur auteur_s autores autor_es autor_a autoría autori autore autore_i авторы автор автор_ы",
    "family_name": "nachname familienname nom_de_famille apellidos apellido cognome фамилия",
    "given_name": "vorname prénom nombre nome имя",
    "editors": "herausgeber herausgeberin herausgeber_in hrsg éditeur_scientifique éditeurs_scientifiques editores"
    " curatore curatori a_cura_di редактор редакторы",
    "year": "jahr erscheinungsjahr publikationsjahr année année_de_publication année_d_édition año año_de_publicación"
    " año_de_edición anno anno_di_pubblicazione год год_издания год_публикации",
    "date": "datum erscheinungsdatum date_de_publication date_de_parution fecha fecha_de_publicación data"
    " data_di_pubblicazione дата дата_публикации",
    "journal": "zeitschrift zeitschriftentitel revue périodique titre_de_la_revue revista rivista periodico журнал"
    " название_журнала",
    "booktitle": "buchtitel sammelband titre_de_l_ouvrage titre_du_livre título_del_libro titolo_del_libro сборник"
    " название_книги",
    "series": "reihe schriftenreihe série collection colección collana серия",
    "volume": "band bd jahrgang tome volumen tomo том",
    "issue": "heft heftnummer nummer fascicule numéro n num fascicolo выпуск номер",
    "pages": "seiten seite page páginas págs pagine страницы стр",
    "page_count": "seitenzahl umfang nombre_de_pages número_de_páginas numero_di_pagine количество_страниц",
    "keywords": "schlagwörter schlagwoerter schlagworte stichwörter stichworte mots_clés mots_clefs palabras_clave"
    " parole_chiave ключевые_слова",
    "abstract": "zusammenfassung kurzfassung résumé resumen riassunto sommario аннотация",
    "publisher": "verlag éditeur maison_d_édition editorial editore casa_editrice издательство издатель",
    "place": "ort verlagsort erscheinungsort lieu lieu_d_édition lugar lugar_de_publicación luogo"
    " luogo_di_pubblicazione место_издания город",
    "edition": "auflage edición edizione издание",
    "url": "lien enlace collegamento ссылка",
    "type": "typ dokumenttyp publikationstyp type_de_document tipo tipo_de_documento tipologia тип тип_публикации",
    "language": "sprache langue idioma lingua язык",
    "note": "anmerkung anmerkungen bemerkung bemerkungen notiz remarque remarques nota notas observaciones примечание"
    " примечания",
    "shelf_mark": "signatur cote signatura signatura_topográfica collocazione segnatura шифр шифр_хранения",
}
# Names that mean a field only in one export, which is known by another of its columns.
_OF_EXPORT = {
    "gsrank": ("journal", "source"),  # Publish or Perish
    "date_added_to_xplore": ("type", "document_identifier"),
}
_OF_DOCUMENTS_ONLY = {"authors", "editors", "journal", "doi", "zbl", "mr", "arxiv", "isbn", "pages", "publisher"}
_OF_DOCUMENTS_ONLY |= {"shelf_mark", "family_name"}
_REPEATABLE = {"authors", "editors", "family_name", "given_name", "orcid", "keywords", "note", "url", "shelf_mark"}
_NUMBERING = re.compile(
    r"^(?:[0-9]+(?:st|nd|rd|th|er|e)?_|(?:first|second|third|fourth|other|additional|weitere)_|co_?|mit|erst|zweit|со)"
    r"|_?[0-9]{1,3}(?=_|$)"
)
_ANY_NUMBER = {"number", "no", "nr", "nummer", "numero", "n", "num", "номер"}


def field_columns(columns: list[str], chosen: Chosen = ()) -> dict[str, list[str]]:
    """The columns of each field that has any."""
    found: dict[str, list[str]] = {}
    for field, header in chosen:
        if (column := column_name(header)) in columns:
            found.setdefault(_field_named(field), []).append(column)
    taken = {column for each in found.values() for column in each}
    free = {_unaccented(column): column for column in columns if column and column not in taken}
    for mark, (field, name) in _OF_EXPORT.items():
        if mark in free and name in free:
            found.setdefault(field, [name])
    for field, names in _names("ti" in columns).items():
        if field not in found and (matching := _matching(field, names, free)):
            if field != "issue" or not _counts_rows(matching[0], columns, found):
                found[field] = matching
            elif others := _matching(field, names, {key: each for key, each in free.items() if each != matching[0]}):
                found[field] = [] if _counts_rows(others[0], columns, found) else others
    if "family_name" not in found:
        found.pop("given_name", None)
    return {field: each for field, each in found.items() if each}


def has_title(columns: list[str], chosen: Chosen = ()) -> bool:
    """Whether the row has a title column, and every column that the operator named."""
    return all(column_name(header) in columns for _, header in chosen) and "title" in field_columns(columns, chosen)


def lists_documents(columns: list[str]) -> bool:
    """A list of MSC classes may have a title and a year too, but then it has a column of codes."""
    fields = field_columns(columns).keys()
    is_dated = "year" in fields and {"code", "notation"}.isdisjoint(columns)
    return "title" in fields and (is_dated or not _OF_DOCUMENTS_ONLY.isdisjoint(fields))


def check_chosen(chosen: Chosen) -> None:
    fields = [_field_named(field) for field, _ in chosen]
    for field, (written, header) in zip(fields, chosen, strict=True):
        if not column_name(header):
            raise UsageError(f"--column {written!r} names no header; write FIELD=HEADER, such as title=Werk")
        if fields.count(field) > 1 and field not in _REPEATABLE:
            raise UsageError(f"--column gives {field} more than once, but it has only one column")


def _field_named(text: str) -> str:
    name = column_name(text)
    if field := name if name in _NAMES else next((key for key, names in _names(False).items() if name in names), None):
        return field
    raise UsageError(f"--column: there is no field {text!r}; the fields are {', '.join(_NAMES)}")


def _matching(field: str, names: list[str], free: dict[str, str]) -> list[str]:
    """The best column, and with it those such as ``Author 2``, in the table's order."""
    best = next((name for name in names if name in free), None)
    if field not in _REPEATABLE:
        return [free[best]] if best else []
    further = {name for name in free if name not in names and _unnumbered(name) in names}
    if best:  # PubMed repeats the first of its authors in a column of its own.
        further -= {"first_author", "erstautor"}
    return [column for name, column in free.items() if name == best or name in further]


def _counts_rows(column: str, columns: list[str], found: dict[str, list[str]]) -> bool:
    """A column that is just called *Number* is the issue only in a table with a venue, and not ahead of all else."""
    if _unaccented(column) not in _ANY_NUMBER:
        return False
    venue = [each for field in ("journal", "series", "volume") for each in found.get(field, ())]
    return not venue or columns.index(column) < min(map(columns.index, [*venue, *found.get("title", ())]))


@cache
def _names(tagged: bool) -> dict[str, list[str]]:
    """The names of each field. Any but an id, on which keys depend, may be one word like ``StartPage``."""
    spelt = {
        field: f"{names} {_TRANSLATED.get(field, '')} {'' if field == 'id' else names.replace('_', '')}".split()
        for field, names in _NAMES.items()
    }
    return {
        field: [_unaccented(name.lower()) for name in names if name.isupper() == tagged]
        for field, names in spelt.items()
    }


@lru_cache(maxsize=1024)
def _unnumbered(name: str) -> str:
    return _NUMBERING.sub("", name)


def _unaccented(name: str) -> str:
    if name.isascii():
        return name
    return "".join(each for each in unicodedata.normalize("NFD", name) if not unicodedata.combining(each))
