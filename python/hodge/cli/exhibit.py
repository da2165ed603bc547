"""hodge exhibit"""

from argparse import Namespace
from pathlib import Path

from ..formats.files import write_whole
from ..study.exhibit import build_exhibit


def execute(options: Namespace) -> int:
    """Write the page, and print its name."""
    write_whole(Path(options.file), build_exhibit().encode())
    print(options.file)
    return 0
