"""hodge figures"""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from ..formats.files import write_whole
from ..study.figures import draw_figures
from .options import add_examples, add_formats


def add_arguments(parser: ArgumentParser) -> None:
    """The arguments of `hodge figures`."""
    add_examples(parser, "out --format png")
    parser.add_argument("folder", metavar="DIR", help="where the eight figures go")
    add_formats(parser, "svg", "png")


def execute(options: Namespace) -> int:
    """Write the figures, and print their names."""
    for figure in draw_figures(options.format):
        path = Path(options.folder, f"{figure.name}.{options.format}")
        write_whole(path, figure.image)
        print(path)
    return 0
