"""Read, write and load from many clients while processes are killed, and check every answer."""

import sys
from argparse import ArgumentParser

from benchmarks.corpus import SEED
from benchmarks.measuring import machine, scratch_folder, table
from benchmarks.survival.run import Report, Run

_OUTCOMES = ("right", "busy", "broken", "wrong")
_FAULTS_SHOWN = 20


def show(report: Report) -> None:
    actions = sorted({action for action, _ in report.outcomes})
    counts = [(action, *(f"{report.outcomes[action, outcome]:,}" for outcome in _OUTCOMES)) for action in actions]
    held = [(name, *(str(rest[name]) for rest in report.rests)) for name in report.rests[0]]
    print(table((machine(), *_OUTCOMES), counts), end="\n\n")
    print(table(("After round", *(str(number + 1) for number in range(len(report.rests)))), held), end="\n\n")
    print("Killed:", ", ".join(f"{kind} {count}" for kind, count in sorted(report.kills.items())) or "nothing")
    print(*report.faults[:_FAULTS_SHOWN], f"{len(report.faults)} faults.", sep="\n")


def main() -> None:
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("--seconds", type=float, default=300, help="of work, not counting the rests")
    parser.add_argument("--clients", type=int, default=32)
    parser.add_argument("--kill-every", type=float, default=2, help="mean seconds between kills")
    parser.add_argument("--seed", type=int, default=SEED, help="fixes data and choices, but not how they interleave")
    given = parser.parse_args()
    if given.clients < 3 or min(given.seconds, given.kill_every) <= 0:
        parser.error("it takes at least 3 clients, and times above 0")
    with scratch_folder() as folder:
        report = Run(folder, given.seed).survive(given.seconds, given.clients, given.kill_every)
    show(report)
    sys.exit(bool(report.faults))


if __name__ == "__main__":
    main()
