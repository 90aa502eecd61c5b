import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
import requests

from benchmarks.peers.process import free_port, listening
from tests.support.running import environment
from tests.support.skips import missing

UNIT = (Path(__file__).parents[2] / "deploy" / "mathkg.service").read_text()
INSTALLED_HERE = UNIT.replace("/opt/mathkg/bin", str(Path(sys.executable).parent))


@pytest.mark.skipif(
    not shutil.which("systemd-analyze"), reason=missing("systemd-analyze", "install the package systemd")
)
def test_systemd_finds_no_fault(tmp_path):
    (unit := tmp_path / "mathkg.service").write_text(INSTALLED_HERE)
    verdict = subprocess.run(["systemd-analyze", "verify", unit], capture_output=True, text=True)
    assert (verdict.returncode, [line for line in verdict.stderr.splitlines() if "mathkg" in line]) == (0, [])


def test_its_command_serves_the_store_and_believes_the_proxy(own_store, tmp_path):
    (state := tmp_path / "state").mkdir()
    own_store.rename(state / "store")
    unit, port = INSTALLED_HERE.replace("/var/lib/mathkg", str(state)), free_port()
    variables = [f"{name}={value}" for name, value in environment(MATHKG_PORT=port, TMPDIR=tmp_path).items()]
    variables += re.findall(r"^Environment=(.*)", unit, re.M)
    command = ["env", "-i", *variables, *shlex.split(re.search(r"^ExecStart=(.*)", unit, re.M)[1])]
    with listening(command, port, tmp_path / "journal"):
        answer = requests.get(f"http://127.0.0.1:{port}/oai?verb=Identify", headers={"X-Forwarded-Prefix": "/kg"})
    assert f"<baseURL>http://127.0.0.1:{port}/kg/oai</baseURL>" in answer.text
    assert f"Serving {state / 'store'} at" in (tmp_path / "journal").read_text()
