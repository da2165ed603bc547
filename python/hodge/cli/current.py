"""hodge current"""

from argparse import ArgumentParser, Namespace
from functools import partial

import numpy as np

from ..errors import InputError
from ..formats.numbers import positive
from ..settings import MOST_LENGTHS, count
from ..study.dipole_plots import draw_current
from ..theory import currents, distribution
from . import output
from .options import add_current_and_plot, add_examples, add_formats, add_ratio
from .plotting import Plot


def add_arguments(parser: ArgumentParser) -> None:
    """The arguments of `hodge current`."""
    add_examples(
        parser, "0.75 --plot current.png", '0.25 --current "sin(x), h*h - z*z" --format csv'
    )
    parser.add_argument("half_length", metavar="H", help="the half-length in wavelengths")
    add_ratio(parser)
    parser.add_argument(
        "--points", type=int, default=21, metavar="N", help="from the feed to the tip (default 21)"
    )
    add_current_and_plot(parser, "tai", "its magnitude and phase beside the textbook's sine")
    add_formats(parser, "table", "csv", "json")


def execute(options: Namespace) -> int:
    """Give the current from the feed to the tip."""
    plot = Plot(options.plot)
    h, ratio = positive("the half-length", options.half_length), positive("--ratio", options.ratio)
    if count("--points", options.points, MOST_LENGTHS) < 2:
        raise InputError("--points must be at least 2: the feed and the tip")
    solved = distribution.solve(h, ratio, options.current)
    plot.write(partial(draw_current, solved))

    z = np.linspace(0, h, options.points)
    amperes = solved.at(z)
    columns = output.columns_of(
        z=z,
        real=amperes.real,
        imaginary=amperes.imag,
        magnitude=abs(amperes),
        phase=np.where(amperes, np.angle(amperes, deg=True), np.nan),
    )
    name = currents.describe(options.current)
    settings: dict[str, object] = {"half_length": h, "ratio": ratio, "current": name}
    labels = [one.label for one in currents.trial_currents(options.current)]
    pair = dict(zip("UV", solved.amplitudes().tolist(), strict=True)) if len(labels) == 2 else {}
    for letter, value in pair.items():
        settings |= {
            f"{letter.lower()}_real": value.real,
            f"{letter.lower()}_imaginary": value.imag,
        }
    if options.format == "table":
        print(f"Dipole of h = {h:g} wavelengths and h/a = {ratio:g}, fed with 1 V; currents {name}")
    output.write(options.format, settings, columns)
    if options.format == "table":
        output.write_lines(
            f"{letter} = {_complex(1e3 * value)} mA, times {label}"
            for (letter, value), label in zip(pair.items(), labels, strict=False)
        )
    return 0


def _complex(value: complex) -> str:
    return f"{value.real:.6f} {'-' if value.imag < 0 else '+'} j{abs(value.imag):.6f}"
