"""The arguments of claims, figures and exhibit."""

from typing import Any

from .shared import add_command, add_formats


def add_claims(commands: Any) -> None:
    """Add `hodge claims`."""
    parser = add_command(commands, "claims", "measure the thesis's claims", "", "--format json")
    add_formats(parser, "text", "json")


def add_figures(commands: Any) -> None:
    """Add `hodge figures`."""
    parser = add_command(commands, "figures", "redraw the thesis's figures", "out --format png")
    parser.add_argument("folder", metavar="DIR", help="where the eight figures go")
    add_formats(parser, "svg", "png")


def add_exhibit(commands: Any) -> None:
    """Add `hodge exhibit`."""
    parser = add_command(commands, "exhibit", "build a page for a classroom", "hodge.html")
    parser.add_argument("file", metavar="FILE.html", help="the page, which works offline")
