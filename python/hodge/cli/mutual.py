"""hodge mutual"""

from argparse import ArgumentParser, Namespace
from functools import partial

import numpy as np

from ..antennas.parallel import pair_matrices
from ..formats.numbers import positive
from ..study.dipole_plots import draw_mutual
from ..theory.converged import STRAIGHT
from ..theory.currents import describe
from . import output
from .angle import add_angle, angle_of, angle_setting
from .options import add_current_and_plot, add_examples, add_formats, add_ratio
from .plotting import Plot
from .repeats import Gather


def add_arguments(parser: ArgumentParser) -> None:
    """The arguments of `hodge mutual`."""
    add_examples(
        parser,
        "0.25 --spacing 0.1 0.25 0.5 --plot mutual.png",
        "0.25 0.2 --spacing 0.15 --current king-root",
        "0.25 --spacing 0.25 --ratio 1000 --angle 90",
    )
    parser.add_argument("half_length", metavar="H", help="the half-length in wavelengths")
    parser.add_argument("second", nargs="?", metavar="H2", help="the second wire's, if it differs")
    parser.add_argument(
        "--spacing",
        nargs="+",
        action=Gather,
        required=True,
        metavar="D",
        help="between the feeds, in wavelengths",
    )
    add_ratio(parser)
    add_angle(parser, "two Vs, which open along the line from the first apex to the second")
    add_current_and_plot(parser, "tai", "Z12 against the spacing, beside the classical curve")
    add_formats(parser, "table", "csv", "json")


def execute(options: Namespace) -> int:
    """Give Z12, and each wire's own impedance beside it, at each spacing."""
    plot = Plot(options.plot)
    first = positive("the half-length", options.half_length)
    second = first if options.second is None else positive("H2", options.second)
    ratio = positive("--ratio", options.ratio)
    spacing = np.array([positive("--spacing", text) for text in options.spacing])
    angle = angle_of(options)
    z = pair_matrices((first, second), ratio, spacing, options.current, angle)
    plot.write(
        partial(draw_mutual, (first, second), ratio, angle, options.current, spacing, z[:, 0, 1])
    )

    columns = output.columns_of(
        spacing=spacing, resistance=z[:, 0, 1].real, reactance=z[:, 0, 1].imag
    )
    columns |= output.columns_of(r11=z[:, 0, 0].real, x11=z[:, 0, 0].imag)
    settings = {"half_length": first, "ratio": ratio, "current": describe(options.current)}
    lengths = f"{first:g}"
    # One V stands in the mouth of the other, so even equal ones differ.
    if options.second is not None or angle != STRAIGHT:
        columns |= output.columns_of(r22=z[:, 1, 1].real, x22=z[:, 1, 1].imag)
    if options.second is not None:
        settings["second_half_length"] = second
        lengths += f" and {second:g}"
    if options.format == "table":
        shapes = "dipoles of" if angle == STRAIGHT else f"Vs of {angle:g} degrees, with"
        print(
            f"Z12 = R + jX for {shapes} h = {lengths} wavelengths and h/a = {ratio:g}; "
            f"currents {settings['current']}"
        )
    output.write(options.format, settings | angle_setting(angle), columns)
    return 0
