"""A progress bar on a terminal, for work that lasts."""

import sys
import time
from collections.abc import Callable, Sequence
from contextvars import ContextVar
from types import TracebackType
from typing import Self, TypeVar

Found = TypeVar("Found")

_QUIET_SECONDS = 1.0
_REDRAW_SECONDS = 0.2
_BAR_WIDTH = 20

_outermost: ContextVar["Progress | None"] = ContextVar("outermost", default=None)


class Progress:
    """Counts units of work. Silent for a second, and where standard error is no terminal.

    Work within other work shows the outer bar. Where the units differ much, `even` is false, and
    the time left is not estimated.
    """

    def __init__(self, total: float, *, even: bool = True) -> None:
        self._total, self._even = total, even
        self._done = 0.0
        self._started = time.monotonic()
        self._next_draw = self._started + _QUIET_SECONDS
        self._width = 0
        self._shown = _outermost.get() or self

    def advance(self, units: float) -> None:
        """Count some more units as done."""
        self._done += units
        if time.monotonic() >= self._shown._next_draw:
            self._shown._redraw()

    def _redraw(self) -> None:
        now = time.monotonic()
        self._next_draw = now + _REDRAW_SECONDS
        if sys.stderr and sys.stderr.isatty():
            share = min(self._done / self._total, 1.0)
            bar = ("#" * round(share * _BAR_WIDTH)).ljust(_BAR_WIDTH, ".")
            left = ""
            if self._even and share:
                left = f", about {(now - self._started) * (1 - share) / share:.0f} s left"
            self._draw(f"hodge: [{bar}] {share:4.0%} done{left} (Ctrl-C stops)")

    def _draw(self, line: str) -> None:
        print(f"\r{line:{self._width}}\r", end="", file=sys.stderr, flush=True)
        self._width = len(line)

    def __enter__(self) -> Self:
        self._token = _outermost.set(self._shown)
        return self

    def __exit__(
        self, kind: type | None, error: BaseException | None, traceback: TracebackType | None
    ) -> None:
        _outermost.reset(self._token)
        if self._width:
            self._draw("")


def in_steps(steps: Sequence[Callable[[], Found]]) -> list[Found]:
    """What each step returns, with one bar for them all."""
    found = []
    with Progress(len(steps), even=False) as progress:
        for step in steps:
            found.append(step())
            progress.advance(1)
    return found
