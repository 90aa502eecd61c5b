"""Answers recorded from Crossref, DataCite, the DOI service and ORCID."""

import json

import pytest

from mathkg.model.people import Role
from mathkg.readers.crossref import crossref_record
from mathkg.readers.csl import csl_record
from mathkg.readers.datacite import datacite_record
from mathkg.readers.format import RecordError
from mathkg.readers.inputs import read_inputs
from mathkg.readers.options import ReadOptions
from mathkg.readers.orcid import orcids_in_search

READERS = {"crossref": crossref_record, "datacite": datacite_record, "csl": csl_record, "orcid": orcids_in_search}
RECORDS = [
    (
        "crossref/DOI_with_ORCID_ID",
        "2012",
        "article",
        "10.1155/2012/291294",
        "Delineating a Retesting Zone Using Receiver Operating Characteristic Analysis on Serial QuantiFERON "
        "Tuberculosis Test Results in US Healthcare Workers",
        "Thanassi; Noda; Hernandez; Newell; Terpeluk; Marder; Yesavage",
    ),
    (
        "crossref/DOI_with_SICI_DOI",
        "2006",
        "article",
        "10.1890/0012-9658(2006)87[2832:tiopma]2.0.co;2",
        "THE IMPACT OF PARASITE MANIPULATION AND PREDATOR FORAGING BEHAVIOR ON PREDATOR–PREY COMMUNITIES",
        "Fenton; Rands",
    ),
    (
        "crossref/another_book",
        "2000",
        "edited-book",
        "10.2973/odp.proc.ir.180.2000",
        "Proceedings of the Ocean Drilling Program, 180 Initial Reports",
        "",
    ),
    (
        "crossref/book_chapter",
        "2015",
        "book-part",
        "10.1007/978-3-662-46370-3_13",
        "Clinical Symptoms and Physical Examinations",
        "Diercks; Ludvigsen",
    ),
    (
        "crossref/book_oup",
        "2018",
        "book",
        "10.1093/oxfordhb/9780198746140.013.5",
        "The Changing Way of the Bodhisattva",
        "Clayton",
    ),
    (
        "crossref/dissertation",
        "2020",
        "thesis",
        "10.14264/uql.2020.791",
        "School truancy and financial independence during emerging adulthood: a longitudinal analysis of "
        "receipt of and reliance on cash transfers",
        "Collingwood",
    ),
    (
        "crossref/empty_given_name",
        "2010",
        "article",
        "10.1111/j.1865-1682.2010.01171.x",
        "Serological Evidence of Brucella abortus Prevalence in Punjab Province, Pakistan - A Cross-Sectional Study",
        "Abubakar; Javed Arshed; Hussain; Ehtisham-ul-Haq; Ali",
    ),
    (
        "crossref/invalid_date",
        "2020",
        "article",
        "10.1055/s-0039-1690894",
        "Silver-Catalyzed [3+3] Annulation of Glycine Imino Esters with Seyferth–Gilbert Reagent To Access "
        "Tetrahydro-1,2,4-triazinecarboxylate Esters",
        "Cheung; Ma; Huang; Nie",
    ),
    (
        "crossref/journal_article_original_language_title",
        "2007",
        "article",
        "10.7600/jspfsm.56.60",
        "自律神経・循環器応答",
        "",
    ),
    (
        "crossref/markup",
        "2017",
        "article",
        "10.1098/rspb.2017.0132",
        "Sexual conflict and correlated evolution between male persistence and female resistance traits in "
        "the seed beetle Callosobruchus maculatus",
        "Dougherty; van Lieshout; McNamara; Moschilla; Arnqvist; Simmons",
    ),
    (
        "crossref/missing_contributor",
        "2018",
        "article",
        "10.3390/publications6020015",
        "Converting the Literature of a Scientific Field to Open Access through Global Collaboration: The "
        "Experience of SCOAP3 in Particle Physics",
        "Kohls; Mele",
    ),
    (
        "crossref/multiple_titles",
        "2014",
        "article",
        "10.4000/dms.865",
        "Distance(s), proximity and presence(s): evolving concepts",
        "Peraya",
    ),
    (
        "crossref/posted_content",
        "2016",
        "preprint",
        "10.1101/097196",
        "A Data Citation Roadmap for Scholarly Data Repositories",
        "Fenner; Crosas; Grethe; Kennedy; Hermjakob; Rocca-Serra; Durand; Berjon; Karcher; Martone; Clark",
    ),
    (
        "datacite/dissertation",
        "2014",
        "thesis",
        "10.3204/desy-2014-01645",
        "Dynamics of colloids in molecular glass forming liquids studied via X-ray photon correlation spectroscopy",
        "Conrad",
    ),
    (
        "datacite/doi_with_sign",
        "2016",
        None,
        "10.5067/terra+aqua/ceres/cldtyphist_l3.004",
        "CERES Level 3 Cloud Type Historgram Terra+Aqua HDF file - Edition4",
        "Wong",
    ),
    (
        "datacite/multiple_author_names_in_one_creatorsName",
        "2017",
        None,
        "10.7910/dvn/eqtqyo",
        "Replication Data for: Increasing Inequality: The Effect of GOTV Mobilization on the Composition of "
        "the Electorate",
        "Enos; Fowler; Vavreck",
    ),
    (
        "datacite/test_dataset",
        "2011",
        None,
        "10.5061/dryad.8515",
        "Data from: A new malaria agent in African hominids.",
        "Ollomo; Durand; Prugnolle; Douzery; Arnathau; Nkoghe; Leroy; Renaud",
    ),
    (
        "datacite/test_date",
        "2013",
        "conference-paper",
        "10.4230/lipics.tqc.2013.93 urn:nbn:de:0030-drops-43173",
        "The Minimum Size of Qubit Unextendible Product Bases",
        "Johnston",
    ),
    (
        "datacite/test_get_datacite",
        "2020",
        None,
        "10.6084/m9.figshare.1449060",
        "Drosophila melanogaster wing images from low and high altitude populations in Ethiopia and Zambia.",
        "Dworkin; Pool; Pitchers; Pesevski",
    ),
    (
        "datacite/test_multiple_identifiers",
        "2016",
        None,
        "10.5281/zenodo.48440",
        "Analysis Tools for Crossover Experiment of UI using Choice Architecture",
        "Garza",
    ),
    (
        "datacite/test_read_datacite",
        "2020",
        None,
        "10.6084/m9.figshare.1449060",
        "Drosophila melanogaster wing images from low and high altitude populations in Ethiopia and Zambia.",
        "Dworkin; Pool; Pitchers; Pesevski",
    ),
    (
        "datacite/test_subject_scheme_for",
        "2020",
        None,
        "10.6084/m9.figshare.1449060",
        "Drosophila melanogaster wing images from low and high altitude populations in Ethiopia and Zambia.",
        "Dworkin; Pool; Pitchers; Pesevski",
    ),
    (
        "csl/101002ange19941062339",
        "1994",
        "article",
        "10.1002/ange.19941062339",
        "“Antennen-Effekt” in multichromophoren Cyclodextrinen",
        "Jullien; Canceill; Valeur; Bardez; Lehn",
    ),
    (
        "csl/101007978-3-319-03599-4_25",
        "2013",
        "book-part",
        "10.1007/978-3-319-03599-4_25",
        "Implementation of Social Technologies in Community Networks: From Digital Curation Perspective",
        "Gunjal; Ramesha; Gaitanou",
    ),
    (
        "csl/101007978-3-662-47666-6_5",
        "2015",
        "book-part",
        "10.1007/978-3-662-47666-6_5",
        "Provenance Circuits for Trees and Treelike Instances",
        "Amarilli; Bourhis; Senellart",
    ),
    (
        "csl/101007bf02702259",
        "2000",
        "article",
        "10.1007/bf02702259",
        "Nature of the background ultraviolet radiation field at high redshifts",
        "Samantaray; Khare",
    ),
    (
        "csl/101016jcrma201210021",
        "2012",
        "article",
        "10.1016/j.crma.2012.10.021",
        "A construction of conformal-harmonic maps",
        "Biquard; Madani",
    ),
    (
        "csl/101016jijar201706011",
        "2017",
        "article",
        "10.1016/j.ijar.2017.06.011",
        "Typology of axioms for a weighted modal logic",
        "Legastelois; Lesot; d'Allonnes",
    ),
    (
        "csl/101021cen-v043n050p033",
        "1965",
        "article",
        "10.1021/cen-v043n050.p033",
        "Chlorine Expansion Builds Up Steam",
        "",
    ),
    (
        "csl/101109lics201537",
        "2015",
        "conference-paper",
        "10.1109/lics.2015.37",
        "Finite Open-World Query Answering with Number Restrictions",
        "Amarilli; Benedikt",
    ),
    (
        "csl/101109synasc201088",
        "2010",
        "conference-paper",
        "10.1109/synasc.2010.88",
        "Monitoring and Support of Unreliable Services",
        "Swswnka; Bosak; Pitner",
    ),
]
REFUSALS = {
    "crossref/component": "no title",
    "crossref/journal_issue": "no title",
    "crossref/not_found_error": "Resource not found",
    "crossref/test_works_bad_id_warn": "Resource not found",
    "datacite/DOI_not_found": "doesn't exist",
    "orcid/orcid_error": "Something went wrong",
    "orcid/orcid_error-1": "bad request",
    "orcid/orcid_search_fail": "bad request",
}
SEARCHES = {
    "orcid/orcid_doi": (14, ["0000-0002-3181-3456"]),
    "orcid/orcid_doi_many_dois": (1, ["0000-0002-0051-973X"]),
    "orcid/orcid_doi_many_dois-1": (1, ["0000-0002-2475-7468"]),
    "orcid/orcid_pagination": (3, ["0000-0002-8289-1497"]),
    "orcid/orcid_pagination-1": (3, ["0000-0002-5870-4786"]),
    "orcid/orcid_search_no_results": (0, []),
}


@pytest.fixture
def answers(real_data):
    paths = (path for service in READERS for path in (real_data / "services" / service).iterdir())
    return {f"{path.parent.name}/{path.stem}": path for path in paths if path.stem != "INDEX"}


def parsed(path):
    text = path.read_text(encoding="utf-8")
    return READERS[path.parent.name](json.loads(text) if path.suffix == ".json" else text)


def test_no_answer_is_left_out(answers):
    assert set(answers) == {*(row[0] for row in RECORDS), *REFUSALS, *SEARCHES}


@pytest.mark.parametrize("row", RECORDS, ids=lambda row: row[0])
def test_records(answers, row):
    name, *expected = row
    record = parsed(answers[name])
    ids = " ".join(each.value for each in record.identifiers)
    authors = "; ".join(each.family or each.name for each in record.in_role(Role.AUTHOR))
    assert [record.year, record.item_type, ids, record.title, authors] == expected
    assert next(iter(read_inputs([answers[name]], ReadOptions()))).record == record


@pytest.mark.parametrize("name", REFUSALS)
def test_refusals(answers, name):
    with pytest.raises(RecordError, match=REFUSALS[name]):
        parsed(answers[name])


@pytest.mark.parametrize("name", SEARCHES)
def test_searches(answers, name):
    orcids = parsed(answers[name])
    assert (len(orcids), orcids[:1]) == SEARCHES[name]
