from importlib.metadata import version

import psutil

import mathkg


def files_held_in(store):
    return [file.path for file in psutil.Process().open_files() if file.path.startswith(str(store))]


def test_the_version_is_the_installed_one():
    assert mathkg.__version__ == version("mathkg")


def test_leaving_a_with_block_stops_the_workers_and_closes_the_files(own_store):
    others = set(psutil.Process().children())
    with mathkg.open(own_store) as library:
        assert library.query("ASK { ?document dcterms:title ?title }")
        [worker] = set(psutil.Process().children()) - others
        assert files_held_in(own_store)
    assert not worker.is_running()
    assert files_held_in(own_store) == []


def test_a_closed_library_opens_again_when_it_is_used(sample_store):
    library = mathkg.open(sample_store)
    library.close()
    library.close()
    assert library.query("ASK { ?document dcterms:title ?title }")
    library.close()
