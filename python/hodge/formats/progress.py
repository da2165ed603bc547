"""A progress line on a terminal, for work that lasts."""

import sys
import time
from types import TracebackType
from typing import Self

_QUIET_SECONDS = 2.0
_REDRAW_SECONDS = 0.2


class Progress:
    """Counts units of work. Silent for two seconds, and where standard error is no terminal."""

    def __init__(self, total: float) -> None:
        self._total = total
        self._done = 0.0
        self._started = time.monotonic()
        self._next_draw = self._started + _QUIET_SECONDS
        self._width = 0

    def advance(self, units: float) -> None:
        self._done += units
        now = time.monotonic()
        if now < self._next_draw:
            return
        self._next_draw = now + _REDRAW_SECONDS
        if sys.stderr and sys.stderr.isatty():
            share = self._done / self._total
            left = (now - self._started) * (1 - share) / share
            self._draw(f"hodge: {share:4.0%} done, about {left:.0f} s left (Ctrl-C stops)")

    def _draw(self, line: str) -> None:
        print(f"\r{line:{self._width}}\r", end="", file=sys.stderr, flush=True)
        self._width = len(line)

    def __enter__(self) -> Self:
        return self

    def __exit__(
        self, kind: type | None, error: BaseException | None, traceback: TracebackType | None
    ) -> None:
        if self._width:
            self._draw("")
