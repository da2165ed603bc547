"""hodge claims"""

import textwrap
from argparse import ArgumentParser, Namespace
from dataclasses import asdict

from ..study.claims import measure_claims
from ..study.scale import SCALE
from . import output
from .options import add_examples, add_formats


def add_arguments(parser: ArgumentParser) -> None:
    """The arguments of `hodge claims`."""
    add_examples(parser, "", "--format json")
    add_formats(parser, "text", "json")


def execute(options: Namespace) -> int:
    """Print each claim, with its measurement and verdict."""
    claims = measure_claims()
    if options.format == "json":
        output.write_json({"results": [asdict(claim) for claim in claims]})
        return 0
    print("A grid is inner/outer. Errors are shares of |Z|, in s360 unless said.")
    print(textwrap.fill(str(SCALE), 100))
    for number, claim in enumerate(claims, 1):
        print()
        for first, text in (
            (f"{number:2}. ", f"{claim.claim} (chapter {claim.chapter})"),
            ("    Measured: ", claim.measured),
            ("    Verdict: ", claim.verdict),
        ):
            print(textwrap.fill(text, 100, initial_indent=first, subsequent_indent="    "))
    return 0
