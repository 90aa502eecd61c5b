import pytest

from mathkg.model.languages import language_code, language_name


@pytest.mark.parametrize("written", ["de", "ger", "deu", "German", " GERMAN ", "de-AT", "de_DE"])
def test_a_language_is_known_however_it_is_written(written):
    assert (language_code(written), language_name(written)) == ("de", "German")


@pytest.mark.parametrize("written", ["", "und", "xx", "Gibberish"])
def test_what_is_no_language_has_no_code(written):
    assert (language_code(written), language_name(written)) == (None, None)
