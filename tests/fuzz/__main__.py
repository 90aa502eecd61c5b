"""``make fuzz``: each target under atheris, and then on long repetitive input."""

import argparse
import re
import subprocess
import sys
import tempfile
from pathlib import Path

import mathkg
from tests.fuzz.growth import superlinear
from tests.fuzz.targets import NAMES, targets_on


def guided(store, folder, name, seconds):
    """Whether nothing was found. libFuzzer ends its process, so each target gets its own."""
    options = (f"-max_total_time={seconds}", "-print_final_stats=1", "-verbosity=0")
    command = [sys.executable, "-m", "tests.fuzz.guided", store, folder, name, *options]
    done = subprocess.run(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, errors="replace")
    executions = re.search(r"number_of_executed_units: (\d+)", done.stdout)
    print(f"{name}: {executions[1] if executions else 'no'} executions", flush=True)
    if done.returncode:
        print(
            *(line for line in done.stdout.splitlines() if not line.startswith(("INFO:", "WARNING:", "stat::"))),
            sep="\n",
        )
    return not done.returncode


def linear(target, name, seconds):
    tried, slow = superlinear(target, seconds)
    print(f"{name}: {tried} long inputs", flush=True)
    for before, unit, after in slow:
        print(f"  too slow: {before!r} + {unit!r} * n + {after!r}")
    return not slow


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--target", action="append", choices=NAMES, help="by default all")
    parser.add_argument("--seconds", type=int, default=45, help="for each target; a quarter more goes to long input")
    parser.add_argument("--folder", type=Path, default=Path(".tools/fuzz"), help="keeps the corpus and what fails")
    arguments, passed = parser.parse_args(), []
    with tempfile.TemporaryDirectory() as scratch:
        mathkg.open(store := Path(scratch, "store")).load("sample")
        with targets_on(store) as targets:
            for name in arguments.target or NAMES:
                passed.append(guided(store, arguments.folder / name, name, arguments.seconds))
                passed.append(linear(targets[name], name, arguments.seconds / 4))
    return not all(passed)


if __name__ == "__main__":
    sys.exit(main())
