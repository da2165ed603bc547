"""The 22-length job against its baselines, as ratios within one run.

Usage: speed.py BASELINE, the transcription built at -O2 with the system's sines.
"""

import os
import statistics
import subprocess
import sys
import tempfile
from functools import partial
from pathlib import Path

import numpy as np

import hodge
import nec
from timing import HEADING, command, report, seconds

# Not the thesis's card. Both sides read it as text.
CARD = f"{6.283185:20}{0.013:20}{61.7:20}"
LAST_CARD, EARLIER_CARD = f"{CARD}{1:10}\n", f"{CARD}{0:10}\n"
CARDS = 20
H = np.arange(1, 23) / 20

# The first length in a new process, with nothing warm: after the proof, or with the proof left out.
FIRST_RESULT = """
import sys, time
from hodge import engines
from hodge.settings import Settings
if sys.argv[2] == "without":
    engines.prove = lambda *_: None
engines.load("fortran")
settings = Settings(arithmetic=sys.argv[1], engine="fortran")
cards = engines.make_cards(6.283185, [0.263], 61.7, sys.argv[1])
start = time.perf_counter()
engines.solve(cards, settings)
print(time.perf_counter() - start)
"""


def baseline_job(program: str, printing: bool) -> float:
    """One card's time, from the difference between a long deck and a short one."""
    run = partial(command, program, *([] if printing else ["--silent"]))
    return (run(stdin=EARLIER_CARD * CARDS + LAST_CARD) - run(stdin=LAST_CARD)) / CARDS


def our_job(arithmetic: str, printing: bool) -> float:
    """hodge.run, with its reading of the deck and its 5% check."""
    with open(os.devnull, "w") as sink:

        def job() -> None:
            result = hodge.run(LAST_CARD, arithmetic=arithmetic, engine="fortran")
            if printing:
                print(result.printout(), file=sink, flush=True)

        return seconds(job, CARDS)


def proof_time(arithmetic: str) -> float:
    """What the proof adds to a process's first result."""

    def first_result(proof: str) -> float:
        return float(
            subprocess.check_output([sys.executable, "-c", FIRST_RESULT, arithmetic, proof])
        )

    return statistics.median(first_result("with") - first_result("without") for _ in range(21))


def main(program: str) -> None:
    print(HEADING)
    for printing in (False, True):
        for arithmetic in ("ieee32", "s360"):
            report(
                f"`{arithmetic}`, the baseline; {'both' if printing else 'neither'} printing",
                partial(our_job, arithmetic, printing),
                partial(baseline_job, program, printing),
            )
    with tempfile.TemporaryDirectory() as folder:
        deck = Path(folder, "in")
        deck.write_text(nec.deck(H, 74.2))
        report(
            "`converged`, nec2c with 41 segments",
            lambda: seconds(lambda: hodge.impedance(H), 10),
            lambda: command("nec2c", f"-i{deck}", f"-o{folder}/out"),
        )
    report(
        '`hodge run`, `python -c "import numpy"`',
        lambda: command(Path(sys.executable).with_name("hodge"), "run"),
        lambda: command(sys.executable, "-c", "import numpy"),
    )
    times = [f"{1e3 * proof_time(name):.2f} ms in `{name}`" for name in ("s360", "ieee32")]
    print(f"\nThe port's test of itself adds {' and '.join(times)}.")


if __name__ == "__main__":
    main(sys.argv[1])
