"""The 22-length job against its baselines, as ratios within one run.

Usage: speed.py BASELINE, the transcription built at -O2 with the system's sines.
"""

import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

import numpy as np

import hodge
import nec

ROOT = Path(__file__).parent.parent
ROUNDS = 31
CARDS = 20
H = np.arange(1, 23) / 20


Timer = Callable[[], float]


def seconds(work: Callable[[], object], repeats: int = 1) -> float:
    start = time.perf_counter()
    for _ in range(repeats):
        work()
    return (time.perf_counter() - start) / repeats


def command(*words: str | Path, stdin: str = "") -> float:
    return seconds(
        lambda: subprocess.run(words, input=stdin.encode(), stdout=subprocess.DEVNULL, check=True)
    )


def baseline_job(program: str) -> float:
    """One card's time, from the difference between a long deck and a short one."""
    last = (ROOT / "transcription" / "appendix_a.deck").read_text()
    longer = f"{last[:60]}{0:10}\n" * CARDS + last
    return (command(program, stdin=longer) - command(program, stdin=last)) / CARDS


def report(name: str, target: float, ours: Timer, theirs: Timer) -> None:
    """The two take turns, so that a change in the machine's speed touches both."""
    pairs = [(ours(), theirs()) for _ in range(ROUNDS + 1)][1:]
    ours_ms, theirs_ms = (1e3 * statistics.median(times) for times in zip(*pairs, strict=True))
    ratio = statistics.median(a / b for a, b in pairs)
    print(f"| {name} | {ours_ms:.2f} ms | {theirs_ms:.2f} ms | {ratio:.2f} | {target} |")


def main(program: str) -> None:
    print("| What, against what | Time | Against | Ratio | Target |\n|---|--:|--:|--:|--:|")
    for arithmetic, target in (("ieee32", 0.5), ("s360", 6)):
        report(
            f"`{arithmetic}`, the baseline",
            target,
            lambda name=arithmetic: seconds(lambda: hodge.run(arithmetic=name), 10),
            lambda: baseline_job(program),
        )
    with tempfile.TemporaryDirectory() as folder:
        deck = Path(folder, "in")
        deck.write_text(nec.deck(H, 74.2))
        report(
            "`converged`, nec2c with 41 segments",
            0.25,
            lambda: seconds(lambda: hodge.impedance(H), 10),
            lambda: command("nec2c", f"-i{deck}", f"-o{folder}/out"),
        )
    report(
        '`hodge run`, `python -c "import numpy"`',
        2,
        lambda: command(Path(sys.executable).with_name("hodge"), "run"),
        lambda: command(sys.executable, "-c", "import numpy"),
    )


if __name__ == "__main__":
    main(sys.argv[1])
