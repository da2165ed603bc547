"""hodge figures"""

from argparse import Namespace
from pathlib import Path

from ..formats.files import write_whole
from ..study.figures import draw_figures


def execute(options: Namespace) -> int:
    """Write the figures, and print their names."""
    for figure in draw_figures(options.format):
        path = Path(options.folder, f"{figure.name}.{options.format}")
        write_whole(path, figure.image)
        print(path)
    return 0
