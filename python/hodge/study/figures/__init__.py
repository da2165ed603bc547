"""The figures of `hodge figures` and `hodge.figure`."""

from functools import partial
from typing import TYPE_CHECKING

from ...errors import InputError
from ...formats.progress import in_steps
from ..style import live_figure
from .grids import GRID_ERROR, ROUNDING_ERROR
from .thesis import reconstructions
from .why_it_matters import WHY_IT_MATTERS

if TYPE_CHECKING:
    from matplotlib.figure import Figure

FIGURES = (*reconstructions(), GRID_ERROR, ROUNDING_ERROR, WHY_IT_MATTERS)
_PREFIX = "figure-"  # of the files of the thesis's numbered figures


def draw_figures(form: str) -> list[bytes]:
    """An image of each of FIGURES, as "svg" or "png"."""
    return in_steps([partial(drawing.image, form) for drawing in FIGURES])


def figure(name: str) -> "Figure":
    """Draw one of the figures of `hodge figures`. This needs the `plot` extra.

    Parameters
    ----------
    name : str
        "6.1" to "6.6" for the reconstructions of the thesis's figures; or "error-against-grid",
        "rounding-against-grid" or "why-it-matters". A file's name, such as "figure-6.1", will do.

    Returns
    -------
    matplotlib.figure.Figure
        A new figure. A notebook shows it, and its `savefig` writes it to a file.

    Raises
    ------
    InputError
        For an unknown name. The message lists the names.

    Examples
    --------
    >>> import hodge
    >>> drawn = hodge.figure("6.1")
    >>> drawn.axes[0].get_ylabel()
    'Resistance R (ohms)'
    >>> drawn.savefig("resistance.pdf")
    """
    drawings = {drawing.name.removeprefix(_PREFIX): drawing for drawing in FIGURES}
    drawing = drawings.get(str(name).removeprefix(_PREFIX))
    if drawing is None:
        raise InputError(f"unknown figure {name!r:.60}; choose from {', '.join(drawings)}")
    drawn: Figure = live_figure(drawing.title, drawing.draw, drawing.size)
    return drawn
