"""From a file of any accepted form, or from Python objects, to a Sheet."""

from .cells import Given, read_cell
from .forms import read_sheet
from .sheet import Sheet

__all__ = ["Given", "Sheet", "read_cell", "read_sheet"]
