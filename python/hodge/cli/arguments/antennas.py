"""The arguments of impedance."""

from typing import Any

from ...settings import METHODS
from .repeats import Gather
from .shared import SETTINGS, add_command, add_formats, add_shared


def add_impedance(commands: Any) -> None:
    """Add the impedance command."""
    parser = add_command(
        commands,
        "impedance",
        "find a dipole's impedance by any of five methods",
        "0.25 0.5 --method king-middleton",
        "--length 10m --radius 1mm --frequency 13.5MHz:15MHz:31",
    )
    parser.add_argument("half_length", nargs="*", metavar="H", help="half-lengths in wavelengths")
    thickness = parser.add_mutually_exclusive_group()
    add_shared(thickness, "ratio")
    thickness.add_argument("--omega", metavar="W", help="the thickness as 2 ln(2h/a)")
    parser.add_argument(
        "--method", choices=METHODS, default=METHODS[0], help=f"(default {METHODS[0]})"
    )
    add_shared(parser, "current")
    add_formats(parser, "table", "csv", "json", "touchstone")
    add_shared(parser.add_argument_group("for the trapezoid method"), *SETTINGS[1:])
    real = parser.add_argument_group("a real antenna, in place of H and the ratio")
    real.add_argument("--length", nargs="+", help="from tip to tip: 10m, 33 ft, 32ft 9in")
    wire = real.add_mutually_exclusive_group()
    wire.add_argument("--radius", nargs="+", help="of the wire: 1mm")
    wire.add_argument("--diameter", nargs="+", help="of the wire: 2mm, 1 1/2in, 12awg, 2.5mm2")
    real.add_argument(
        "--frequency", nargs="+", action=Gather, help="one or more, or START:STOP:POINTS: 14.2MHz"
    )
    real.add_argument("--z0", metavar="OHMS", help="the line's impedance, for SWR (default 50)")
