"""Installs the query editor YASQE among the static files, with npm. ``make assets`` and the build hook run this."""

import shutil
import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

PACKAGE, VERSION = "@zazuko/yasqe", "4.6.2"
HERE = Path(__file__).resolve().parent
VENDOR = HERE.parent / "mathkg" / "web" / "static" / "vendor"
_QUIETLY = ("--no-save", "--no-package-lock", "--ignore-scripts", "--no-audit", "--no-fund", "--no-update-notifier")
_WITHOUT_WAITING = ("--fetch-retries", "0", "--fetch-timeout", "20000")
_NPM_SECONDS = 120


def download(folder: Path) -> Path:
    """Returns the folder that holds the editor's package and those it depends on."""
    command = ["npm", "install", "--prefix", str(folder), *_QUIETLY, *_WITHOUT_WAITING, f"{PACKAGE}@{VERSION}"]
    subprocess.run(command, stdin=subprocess.DEVNULL, check=True, timeout=_NPM_SECONDS)
    return folder / "node_modules"


def licences(packages: Path) -> bytes:
    """The licences of the editor and of the libraries that are bundled in it."""
    files = {PACKAGE: HERE / "yasqe-license.txt"}
    for file in sorted(packages.glob("*/*")):
        if file.name.lower().startswith("license"):
            files[str(file.relative_to(packages))] = file
    return b"\n".join(f"==> {name} <==\n".encode() + file.read_bytes() for name, file in files.items())


def install() -> None:
    """Nothing is written until every file is at hand. The script comes last, because the query page looks for it."""
    with TemporaryDirectory() as folder:
        packages = download(Path(folder))
        files = {"LICENSES.txt": licences(packages)}
        for name in ("yasqe.min.css", "yasqe.min.js"):
            files[name] = (packages / PACKAGE / "build" / name).read_bytes()
    VENDOR.mkdir(exist_ok=True)
    for name, content in files.items():
        (VENDOR / name).write_bytes(content)


if __name__ == "__main__":
    if not shutil.which("npm"):
        sys.exit("The query editor needs npm, which is not on PATH.")
    try:
        install()
    except (OSError, subprocess.SubprocessError) as error:
        sys.exit(f"The query editor could not be installed: {error}")
