"""Timers that take turns, so that a change in the machine's speed touches both sides of a ratio."""

import statistics
import subprocess
import time
from collections.abc import Callable, Mapping
from pathlib import Path

Timer = Callable[[], float]

HEADING = "| What, against what | Time | Against | Ratio |\n|---|--:|--:|--:|"


def seconds(work: Callable[[], object], repeats: int = 1) -> float:
    """The mean time of some calls."""
    start = time.perf_counter()
    for _ in range(repeats):
        work()
    return (time.perf_counter() - start) / repeats


def least_seconds(work: Callable[[], object], repeats: int = 5) -> float:
    """The time of the quickest of some calls."""
    return min(seconds(work) for _ in range(repeats))


def command(*words: str | Path, stdin: str = "", env: Mapping[str, str] | None = None) -> float:
    """The time of a whole command, whose output is thrown away."""
    return seconds(
        lambda: subprocess.run(
            words, input=stdin.encode(), stdout=subprocess.DEVNULL, env=env, check=True
        )
    )


def report(name: str, ours: Timer, theirs: Timer, rounds: int = 31) -> None:
    """Print a row under HEADING: the median times, and the median of each round's ratio."""
    pairs = [(ours(), theirs()) for _ in range(rounds + 1)][1:]
    times = [_spelt(statistics.median(side)) for side in zip(*pairs, strict=True)]
    ratio = statistics.median(a / b for a, b in pairs)
    print(f"| {name} | {' | '.join(times)} | {ratio:.2f} |", flush=True)


def _spelt(time: float) -> str:
    return f"{time:.3g} s" if time >= 1 else f"{1e3 * time:.3g} ms"
