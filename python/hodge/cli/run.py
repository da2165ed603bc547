"""hodge run"""

from argparse import Namespace
from dataclasses import asdict

from ..engines import variables
from ..job.loop import run
from . import output, values
from .arguments import SETTINGS, given


def execute(options: Namespace) -> int:
    """Print the page, or the same results as a table, CSV or JSON."""
    deck = None if options.deck is None else values.source(options.deck)
    result = run(deck, **given(options, *SETTINGS, "lengths"))
    if options.format == "printout":
        output.write_lines(result.printout().splitlines())
        return 0
    columns = output.impedance_columns(result.half_length, result.ratio, result.impedance)
    for name, sums in zip(variables.REACTIONS, result.reactions.T, strict=True):
        columns[name.lower()] = sums.tolist()
    columns["topi"] = result.cards[:, 0].tolist()
    output.write(options.format, asdict(result.settings), columns, lengths=result.lengths)
    return 0
