import hashlib

import pytest

from mathkg.model.errors import InputError
from mathkg.remote.catalogue import Download, read_catalogue

SHA256 = "ab" * 32
ENTRY = f'[mine]\nurl = "https://example.org/a.csv"\nsha256 = "{SHA256}"\nlicence = "CC0"\nattribution = "Société"\n'


def test_the_shipped_catalogue_offers_the_classification():
    catalogue = read_catalogue()
    assert catalogue["msc"].url.endswith("/MSC.xlsx")
    assert all(entry.url.startswith("https://") and entry.description for entry in catalogue.values())


def test_the_shipped_checksums_are_those_of_the_real_files(real_data):
    for entry in read_catalogue().values():
        copy = real_data / "msc" / entry.url.rpartition("/")[2].replace("dmr_11", "MSC-to-Dewey")
        assert hashlib.sha256(copy.read_bytes()).hexdigest() == entry.sha256


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_another_catalogue_is_read(tmp_path, encoding):
    path = tmp_path / "sources.toml"
    path.write_text(ENTRY + 'scheme = "2010"\nlang = "fr"\n', encoding, newline="\r\n")
    expected = Download("mine", "https://example.org/a.csv", SHA256, "CC0", "Société", scheme="2010", lang="fr")
    assert read_catalogue(path) == {"mine": expected}


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("[mine", "not TOML"),
        ('mine = "a.csv"', r"\[mine\]: must be a table"),
        ('[mine]\nurl = "https://example.org/"', "lacks sha256, licence, attribution"),
        (ENTRY.replace("licence", "license"), "unknown key license"),
        (ENTRY + "scheme = 2010", "scheme must be text"),
        (ENTRY.replace(SHA256, "abc"), "64 hexadecimal digits"),
    ],
)
def test_a_faulty_catalogue_is_explained(tmp_path, text, message):
    path = tmp_path / "sources.toml"
    path.write_text(text, "utf-8")
    with pytest.raises(InputError, match=rf"sources\.toml.*{message}"):
        read_catalogue(path)


def test_a_missing_catalogue_is_explained(tmp_path):
    with pytest.raises(InputError, match="No such file"):
        read_catalogue(tmp_path / "absent.toml")
