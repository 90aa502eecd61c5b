"""One target under atheris: ``python -m tests.fuzz.guided STORE FOLDER TARGET [options of libFuzzer]``."""

import sys
from pathlib import Path

import atheris

with atheris.instrument_imports(include=["mathkg"]):
    from tests.fuzz.targets import targets_on


def fuzz(target, folder, options):
    (corpus := folder / "corpus").mkdir(parents=True, exist_ok=True)
    for number, seed in enumerate(target.seeds):
        (corpus / f"seed-{number}").write_bytes(seed.encode())
    words = ("".join(f"\\x{byte:02x}" for byte in each.encode(errors="surrogatepass")) for each in target.fragments)
    (folder / "words").write_text("".join(f'"{word}"\n' for word in words))
    usual = [f"-dict={folder}/words", f"-artifact_prefix={folder}/", "-max_len=300", "-timeout=20"]
    atheris.Setup([sys.argv[0], *usual, *options, str(corpus)], lambda data: target.check(_text(data)))
    atheris.Fuzz()


def _text(data):
    try:
        return data.decode(errors="surrogatepass")
    except UnicodeDecodeError:
        return data.decode(errors="ignore")


if __name__ == "__main__":
    store, folder, name, *options = sys.argv[1:]
    with targets_on(Path(store)) as targets:
        fuzz(targets[name], Path(folder), options)
