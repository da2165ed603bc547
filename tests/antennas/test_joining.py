"""How a deck's wires become elements, and which shapes are refused."""

from itertools import pairwise
from pathlib import Path

import numpy as np
import pytest

import hodge
from support import error

C = 299_792_458.0
MOXON = (Path(__file__).parent / "decks" / "moxon.nec").read_text()
FED = "GW 1 3 5 0 -.24 5 0 .24 .001\n"  # far from the shapes beside it


def wires(*corners, radius=0.001):
    """Through corners (x, z), with no tag."""
    return "".join(
        f"GW 0 3 {x1} 0 {z1} {x2} 0 {z2} {radius}\n" for (x1, z1), (x2, z2) in pairwise(corners)
    )


def solved(geometry, segment=2):
    return hodge.array(f"{geometry}GE\nEX 0 1 {segment}\n", frequency=C)


def test_a_straight_wire_in_pieces_is_the_wire():
    pieces = wires((0, -0.05), (0, -0.1), (0, -0.24)) + wires((0, 0.24), (0, 0.05))
    found = solved(f"{pieces}GW 1 3 0 0 -.05 0 0 .05 .001\n")
    assert error(found.impedance[0, 0], hodge.impedance(0.24, 240, current="king-root")) < 1e-10


def test_the_order_direction_and_number_of_wires_change_nothing():
    centre = "GW 1 3 0 0 -.01 0 0 .01 .001\n"
    plain = wires((0.12, -0.21), (0, -0.01)) + centre + wires((0, 0.01), (0.12, 0.21))
    cut = wires((0.12, 0.21), (0.03, 0.06), (0, 0.01)) + wires((0, -0.01), (0.12, -0.21)) + centre
    one, other = solved(plain), solved(cut)
    assert error(other.impedance, one.impedance) < 1e-9
    assert other.gain(50, 70) == pytest.approx(one.gain(50, 70), abs=1e-8)


def test_turning_a_bent_deck_turns_its_pattern_and_nothing_else():
    plain, turned = (
        hodge.array(MOXON),
        hodge.array(MOXON.replace("GE 0", "GM 0 0 50 30 40 1 2 3\nGE")),
    )
    assert turned.impedance == pytest.approx(plain.impedance, rel=1e-8)
    # The beam, along +x, sinks by 30 degrees and then swings by 40.
    assert turned.direction[0] == pytest.approx([120, 40], abs=0.02)
    assert turned.gain(120, 40) == pytest.approx(plain.gain(90, 0), abs=1e-7)


def test_rounded_coordinates_are_taken():
    # A turned V on a centre wire, to a ten-thousandth of a wavelength. That moves h by under 4e-4
    # of itself, and X by about ten times that share of |Z|.
    turn = np.linalg.qr(np.random.default_rng(0).normal(size=(3, 3)))[0]
    corners = np.array([(0.12, 0, -0.21), (0, 0, -0.01), (0, 0, 0.01), (0.12, 0, 0.21)]) @ turn
    exact, rounded = (
        solved(
            "".join(
                f"GW {tag} 3 {' '.join(map(str, np.ravel(ends)))} .001\n"
                for tag, ends in enumerate(pairwise(points))
            )
        ).impedance
        for points in (corners, corners.round(4))
    )
    assert error(rounded, exact) < 4e-3


@pytest.mark.parametrize(
    ("geometry", "cause"),
    [
        (wires((0, 0), (0, 0.2), (0.2, 0.2), (0, 0)), "line 2 is a closed loop"),
        (wires((0, -0.2), (0, 0), (0, 0.2)) + wires((0, 0), (0.1, 0)), "3 wires are joined"),
        (wires((0, -0.2), (0, 0)) + wires((0, 0), (0, 0.2), radius=0.002), "stepped diameter"),
        (wires((0.1, -0.1), (0.1, -0.2), (0, -0.2), (0, 0.2), (0.1, 0.2), (0.1, 0.1)), "4 bends"),
        (wires((0.1, -0.2), (0.1, -0.1), (0, 0), (0.1, 0.1), (0.1, 0.2)), "3 bends"),
        (wires((0.1, -0.2), (0, 0), (0.11, 0.22)), "lopsided"),
        (wires((0, -0.2), (0, 0.2), (0.1, 0.2)), "lopsided"),
        (wires((-0.1, -0.2), (0, -0.2), (0, 0.2), (0.1, 0.2)), "lopsided"),
        (wires((0.25, -0.04), (0, 0), (0.25, 0.04)), "too sharply: its angle is 18.18 degrees"),
        (wires((0.01, -0.1), (0, -0.2), (0, 0.2), (0.01, 0.1)), "too sharply"),
        (wires((0.2, -0.0009), (0, -0.1), (0, 0.1), (0.2, 0.0009)), "two arms of .* touch"),
        (wires((0.1, -0.1), (0, 0.1), (0.1, 0.3)), "staggered"),
        (wires((0, -0.2), (0, 0), (0.2, 0)), "not parallel"),
        (wires((5.1, -0.2), (4.9, 0), (5.1, 0.2)), "line 1 and the wire on line 2 touch"),
    ],
    ids=lambda value: "" if "\n" in value else value,
)
def test_refusals(geometry, cause):
    with pytest.raises(hodge.InputError, match=rf"(?s){cause}.*use nec2c"):
        solved(FED + geometry)


def test_a_refusal_gives_every_kind_of_cause():
    loop, narrow = wires((0, 0), (0, 1), (1, 1), (0, 0)), wires((3, -0.1), (2, 0), (3, 0.1))
    with pytest.raises(hodge.InputError, match=r"(?s)closed loop.*staggered.*too sharply"):
        solved(FED + loop + narrow + wires((4, 0), (4, 1)))


def test_a_small_asymmetry_is_refused_only_where_wires_are_close():
    def beside(x):
        """One tail is 0.0004 longer, which is under a thousandth of the element's length."""
        return f"GW 1 3 {x} 0 -.24 {x} 0 .24 .0001\n" + wires(
            (0.06, -0.18), (0, -0.18), (0, 0.18), (0.0604, 0.18), radius=0.0001
        )

    assert np.isfinite(solved(beside(0.1)).impedance).all()
    with pytest.raises(hodge.InputError, match=r"lopsided .* only 0.0018 m apart"):
        solved(beside(0.062))


@pytest.mark.parametrize(
    ("geometry", "doubt"),
    [
        (wires((0.2, -0.11), (0, -0.01), (0, 0.01), (0.2, 0.11)), "is narrow: its angle is 57.6"),
        (wires((0.03, -0.004), (0, -0.004), (0, 0.004), (0.03, 0.004)), "two arms of .* are close"),
        (wires((4.995, -0.2), (4.9, -0.2), (4.9, 0.2), (4.995, 0.2)), "line 2 are close"),
    ],
    ids=["narrow", "hairpin", "tips"],
)
@pytest.mark.filterwarnings("ignore::hodge.AccuracyWarning")
def test_warnings(geometry, doubt):
    with pytest.warns(hodge.AccuracyWarning, match=doubt):
        solved(FED + geometry)
