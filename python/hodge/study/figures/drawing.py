"""A figure before it is drawn, and the parts that several figures share."""

from collections.abc import Callable
from dataclasses import dataclass

from ..style import USUAL_SIZE, Axes, Canvas, Size, render


@dataclass(frozen=True)
class Drawing:
    """How to draw one figure. Nothing is computed until it is drawn."""

    name: str
    """Of its file, without the suffix."""
    title: str
    """Printed above it, unless empty."""
    description: str
    """For a reader who cannot see it."""
    draw: Callable[[Canvas], None]
    size: Size = USUAL_SIZE

    def image(self, form: str) -> bytes:
        """The file's content, as "svg" or "png"."""
        return render(self.title, self.draw, form, self.size)


def one_panel(name: str, title: str, note: str, plot: Callable[[Axes], None]) -> Drawing:
    """A figure of one panel, with a note above it and a legend below."""

    def draw(canvas: Canvas) -> None:
        axes = canvas.subplots()
        plot(axes)
        axes.set_title(note, fontsize=9.5)
        columns = 3 if len(axes.lines) == 3 else 2
        canvas.legend(loc="outside lower center", ncols=columns, fontsize=9.5)

    return Drawing(name, title, f"{title}. {note}", draw)


def label_log_axes(axes: Axes, ticks: dict[int, str]) -> None:
    """Plain numbers on both axes, in place of powers of ten. `ticks` is for the x axis."""
    axes.set_xticks(list(ticks), list(ticks.values()))
    axes.set_xticks([], minor=True)
    axes.yaxis.set_major_formatter("{x:g}")
