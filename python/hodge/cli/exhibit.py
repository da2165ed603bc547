"""hodge exhibit"""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from ..formats.files import write_whole
from ..study.exhibit import build_exhibit
from .options import add_examples


def add_arguments(parser: ArgumentParser) -> None:
    """The arguments of `hodge exhibit`."""
    add_examples(parser, "hodge.html")
    parser.add_argument("file", metavar="FILE.html", help="the page, which works offline")


def execute(options: Namespace) -> int:
    """Write the page, and print its name."""
    write_whole(Path(options.file), build_exhibit().encode())
    print(options.file)
    return 0
