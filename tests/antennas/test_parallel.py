"""Self and mutual impedances, against values and methods from elsewhere."""

import math

import numpy as np
import pytest
from scipy.integrate import quad
from scipy.special import sici

import hodge
from support import any_accuracy, error

A = 0.25 / 74.2
EQUAL = [(0.25, A, 0, 0), (0.25, A, 0.25, 0)]
UNEQUAL = [(0.25, 0.001, 0), (0.2, 0.002, 0.06, 0.08)]
K = math.tau


# From a separate program's tanh-sinh quadrature of the double integrals.
@pytest.mark.parametrize(
    ("wires", "entry", "tai", "king_root"),
    [
        (EQUAL, (0, 0), 83.9578 + 37.4651j, 90.1196 + 50.6114j),
        (EQUAL, (0, 1), 40.3582 - 44.6989j, 42.5682 - 48.5662j),
        (UNEQUAL, (0, 1), 54.9654 - 4.6317j, 57.7900 - 3.3970j),
        (UNEQUAL, (1, 1), 42.4961 - 119.7906j, 45.0829 - 108.4998j),
    ],
)
def test_pairs(wires, entry, tai, king_root):
    found = [hodge.impedance_matrix(wires), hodge.impedance_matrix(wires, current="king-root")]
    assert [z[entry] for z in found] == pytest.approx([tai, king_root], rel=0, abs=0.71e-4)


@pytest.mark.parametrize("d", [1e-5, 1e-3, 0.02, 0.06, 0.25, 0.5, 3, 1000])
def test_carters_closed_form_for_half_wave_dipoles(d):
    # Carter (1932), with the far tip's distance less the length written so as not to cancel.
    far = math.hypot(d, 0.5) + 0.5
    si, ci = sici(K * np.array([d, far, d * d / far]))
    expected = 30 * (ci - 1j * si) @ [2, -1, -1]
    z = hodge.impedance_matrix([(0.25, 1e-7, 0), (0.25, 1e-7, d)], current="sine")
    assert error(z[0, 1], expected) < 1e-7


@any_accuracy
@pytest.mark.parametrize(
    ("first", "second", "d"),
    [(0.3, 0.2, 1e-4), (0.2, 0.2001, 1e-3), (0.05, 0.7, 0.01), (1.2, 0.3, 0.1), (2.3, 1.8, 0.4)],
)
def test_unequal_wires_against_the_sines_own_field(first, second, d):
    # A sine current's field has a closed form, which leaves one integral, done here by QUADPACK.
    def integrand(z):
        r = np.hypot(d, [z - first, z + first, z])
        field = np.exp(-1j * K * r) / r @ [1, 1, -2 * math.cos(K * first)]
        return 60j * field * math.sin(K * (second - z))

    peaks = [z for z in (d, 10 * d, first) if z < second]
    real, imaginary = (
        quad(lambda z, part=part: part(integrand(z)), 0, second, points=peaks, limit=200)[0]
        for part in (np.real, np.imag)
    )
    expected = complex(real, imaginary) / (math.sin(K * first) * math.sin(K * second))
    z = hodge.impedance_matrix([(first, 1e-6, 0), (second, 1e-6, d)], current="sine")
    assert error(z[0, 1], expected) < 1e-7


def test_one_wire_is_the_dipole():
    assert hodge.impedance_matrix(EQUAL[:1]) == pytest.approx(hodge.impedance(0.25), rel=1e-10)


def test_reciprocity_passivity_and_the_order_of_the_wires():
    random = np.random.default_rng(1)
    wires = np.column_stack(
        [random.uniform(0.1, 0.35, 7), np.full(7, 1e-4), random.uniform(0, 0.3, (7, 2))]
    )
    z = hodge.impedance_matrix(wires, current="king-root")
    assert error(z, z.T).max() < 1e-9
    assert np.linalg.eigvalsh(z.real).min() > 0
    turned = wires[::-1][:, [0, 1, 3, 2]] + [0, 0, 5, -7]
    assert error(hodge.impedance_matrix(turned, current="king-root")[::-1, ::-1], z).max() < 1e-8


@pytest.mark.parametrize(
    ("wires", "message"),
    [
        ([(0.25, 0.01, 0)], "wire 1 is thick: h/a is 25"),
        ([(0.25, 0.001, 0), (0.25, 0.001, 0.009)], "wire 1 and wire 2 are close"),
        ([(0.25, 0.001, 0), (0.4, 0.001, 1)], "wire 2 is fed and long"),
    ],
)
def test_warnings(wires, message):
    with pytest.warns(hodge.AccuracyWarning, match=message):
        hodge.impedance_matrix(wires)


@pytest.mark.parametrize(
    ("wires", "message"),
    [
        ([], "there are none"),
        ("wires", "must be rows"),
        ([0.25, 0.001, 0, 0], "wire 1 is 0.25"),
        ([(0.25, 0.001)], "must be rows"),
        ([(0.25, 0.001, "0")], "wire 1 must be a real number"),
        ([(0.25, 0.001, np.inf)], "must be finite"),
        ([(0.25, 0, 0)], "must be positive"),
        ([(0.25, 0.001, 0), (0.2, 0.001, 0.002)], "wire 1 and wire 2 touch"),
        ([(250, 1, 0)], "past the limits"),
        ([(0.25, 0.001, 1e300)], "wavelengths away"),
        (np.ones((501, 4)), "limit of 500"),
    ],
)
def test_refusals(wires, message):
    with pytest.raises(hodge.InputError, match=message):
        hodge.impedance_matrix(wires)


def test_too_many_unknowns():
    with pytest.raises(hodge.InputError, match="4,000 unknowns"):
        hodge.impedance_matrix([(0.25, 0.001, x) for x in range(400)], current="king," * 3 + "tai")
