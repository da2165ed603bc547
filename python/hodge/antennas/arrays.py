"""hodge.array: from a NEC-2 deck to impedances and a pattern."""

import math

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ..errors import AccuracyWarning, InputError, InputWarning, warn
from ..formats.progress import Progress
from ..formats.text import Source, read_text
from ..numeric import Complexes, Floats, batches, positive_array
from ..settings import Currents
from ..theory.currents import describe
from ..theory.reactions import plain_order
from ..theory.series import Fitter
from . import limits
from .antenna import Antenna, skin_depth
from .dipole import SPEED_OF_LIGHT
from .feeding import Feeder
from .nec.deck import read_deck
from .parallel import Solver
from .pattern import Pattern
from .result import ArrayResult

_NEC_FREQUENCY = 299.8e6  # hertz, for a deck with no FR card
_FED_SHARE = 0.1  # a wire that takes this much of the power from a line counts as fed
_LEAST_SKIN_DEPTHS = 5  # in a radius; there the formula's resistance is 10% low


def array(
    deck: Source, *, current: Currents = "king-root", frequency: ArrayLike | None = None
) -> ArrayResult:
    """Solve a Yagi, a log-periodic or another array of dipoles or Vs, given as a NEC-2 deck.

    Wires that meet end to end are one element, with at most one bend a side. The elements must be
    symmetric about one plane, in free space, and fed or loaded only at their centres.
    docs/decks.md lists the cards that are read.

    Parameters
    ----------
    deck : path, str, bytes or file
        The deck's path, its text, or an open file.
    current : str, callable or list
        The trial currents on every wire, as in `impedance`. The default is the closest to NEC.
    frequency : array_like, optional
        One frequency or a list, in hertz, in place of the deck's.

    Returns
    -------
    ArrayResult
        The impedance at each source, and the gain, for each frequency.

    Raises
    ------
    InputError
        For a deck that cannot be read, is outside the model or is past the limits.
        The message names the line and the cause.

    Warns
    -----
    AccuracyWarning
        For wires that are thick, close together or long, and for a V under 60 degrees.
    InputWarning
        For cards that NEC reads in a way that may surprise.

    Examples
    --------
    >>> import hodge
    >>> deck = '''
    ... GW 1 21 -0.15 0 -0.25  -0.15 0 0.25  0.001
    ... GW 2 21  0    0 -0.235  0    0 0.235 0.001
    ... GW 3 21  0.15 0 -0.225  0.15 0 0.225 0.001
    ... GE 0
    ... EX 0 2 11 0 1 0
    ... EN'''
    >>> yagi = hodge.array(deck, frequency=299.792458e6)
    >>> print(f"{yagi.impedance[0, 0]:.2f} ohm, {yagi.gain(90, 0)[0]:.2f} dBi")
    20.67-10.05j ohm, 8.14 dBi
    >>> print(f"{yagi.front_to_back[0]:.1f} dB")
    22.7 dB
    """
    fitter = Fitter(current)
    hertz = None if frequency is None else positive_array("the frequency", frequency)
    if hertz is not None and (hertz.ndim > 1 or not hertz.size):
        raise InputError("the frequency must be one number or a flat list, in hertz")
    antenna, sweep = read_deck(read_text(deck, "deck"))
    if hertz is None and not sweep.size:
        warn("the deck has no FR card, so the frequency is 299.8 MHz, as in NEC", InputWarning)
        hertz = np.array(_NEC_FREQUENCY)
    return _sweep(antenna, sweep if hertz is None else hertz.ravel(), fitter)


def _sweep(antenna: Antenna, frequency: Floats, fitter: Fitter) -> ArrayResult:
    layout = antenna.layout
    limits.check_frequencies(len(frequency), len(layout.h))
    with np.errstate(over="ignore"):
        wavelength = SPEED_OF_LIGHT / frequency
    limits.check(layout, wavelength)
    solver, feeder = Solver(layout, fitter), Feeder(antenna.sources, antenna.lines, len(layout.h))
    drive = np.array([source.volts for source in antenna.sources])
    # The highest frequency needs the most points for the pattern.
    shortest = wavelength.min()
    order = plain_order(
        fitter.fit(layout.h / shortest).degree, math.tau * layout.h.max() / shortest
    )
    # M is not counted, as frequencies in one batch share the work on the geometry. It is large only
    # where the currents' values and slopes leave room for few frequencies.
    values_each = max(feeder.unknowns**2, 2 * solver.unknowns * order)
    parts = []
    with Progress(len(frequency)) as progress:
        for some in batches(len(frequency), values_each):
            parts.append(_solve(antenna, solver, feeder, wavelength[some], order))
            progress.advance(some.stop - some.start)
    admittance, along, taken = (np.concatenate(part) for part in zip(*parts, strict=True))
    amperes = admittance @ drive
    watts = (drive * amperes.conj()).real.sum(axis=1) / 2
    _warn_of(antenna, wavelength, abs(taken.real) > _FED_SHARE * watts[:, None], fitter)
    if (powerless := frequency[~(watts > 0)]).size:
        warn(
            f"the sources give no power at {powerless.size} of the frequencies, first at "
            f"{powerless[0] / 1e6:.6g} MHz, so the gain has no value there; use nec2c",
            AccuracyWarning,
        )
    pattern = Pattern.of(layout.pieces, math.tau / wavelength, along, watts)
    return ArrayResult(
        frequency, drive / amperes, admittance, describe(fitter.current), antenna, pattern
    )


def _solve(
    antenna: Antenna, solver: Solver, feeder: Feeder, wavelength: Floats, order: int
) -> tuple[Complexes, Complexes, Complexes]:
    """The sources' admittance matrix, each piece's current, and the power into each port."""
    losses = antenna.centre_loads(wavelength), antenna.skin_impedance(wavelength)
    response = solver.response(wavelength, *losses)
    volts, admittance = feeder.solve(response.admittance, wavelength)
    volts = volts @ np.array([source.volts for source in antenna.sources])
    amplitudes = np.einsum("fwmp,fp->fwm", response.amplitudes, volts)
    amperes = (amplitudes * response.series.at_feed()).sum(axis=-1)
    pieces = antenna.layout.pieces
    samples = response.series.on(pieces).samples(order)[0]
    along = np.einsum("fpm,fpmq->fpq", amplitudes[:, pieces.wire], samples)
    return admittance, along, volts * amperes.conj() / 2


def _warn_of(
    antenna: Antenna, wavelength: Floats, line_fed: NDArray[np.bool_], fitter: Fitter
) -> None:
    layout = antenna.layout
    fed = line_fed | np.isin(range(len(layout.h)), [source.node for source in antenna.sources])
    limits.warn_of(layout, wavelength, (fed * layout.h / wavelength[:, None]).max(axis=0), fitter)
    for metal in antenna.metals:
        depths = layout.radius[metal.wire] / skin_depth(metal, wavelength).max()
        if depths < _LEAST_SKIN_DEPTHS:
            warn(
                f"the radius of {layout.names[metal.wire]} is only {depths:.3g} skin depths, so "
                "its loss is understated by 10% or more; use nec2c",
                AccuracyWarning,
            )
            break
