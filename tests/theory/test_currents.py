"""Any trial currents in the converged method, and the current on the wire.

Values to four decimals come from a separate program, which did the double integrals by tanh-sinh
quadrature to 1e-8. They are matched to their last digit.
"""

import math

import numpy as np
import pytest

import hodge
from hodge.settings import NAMED_CURRENTS
from hodge.theory import converged, currents, distribution
from support import CURRENTS, any_accuracy, error

KING = "sin(k*h) - sin(k*z), cos(k*z) - cos(k*h), cos(k*z/2) - cos(k*h/2)"


def to_last_digit(expected, digit=1e-4):
    return pytest.approx(expected, rel=0, abs=digit / math.sqrt(2))


def parabola(z, h):
    return h * h - z * z


@pytest.mark.parametrize(
    ("current", "z"),
    [
        ("sine", [73.1229 + 41.2765j, 105.4337 + 41.7377j]),
        ("tai", [88.7273 + 37.6492j, 106.4394 + 37.4111j]),
        ("harrington", [88.4620 + 37.2958j, 83.6547 + 47.2944j]),
        ("storer", [91.0341 + 39.5016j, 99.4775 + 46.9731j]),
        ("king", [89.8303 + 42.3916j, 134.2873 + 23.2383j]),
        (KING, [89.8303 + 42.3916j, 134.2873 + 23.2383j]),
        ("King-Root", [95.6666 + 50.6841j, 140.7342 + 40.8019j]),
        ("king, SQRT(1 - z**2/h**2)", [95.6666 + 50.6841j, 140.7342 + 40.8019j]),
        ("s", [45.5881 - 11.9373j]),
        ("-1e-20*s", [45.5881 - 11.9373j]),
        ("sin(x), h*h - z*z", [86.3167 + 48.3219j]),
        (["sin(x)", parabola], [86.3167 + 48.3219j]),
    ],
)
def test_impedances(current, z):
    assert hodge.impedance([0.25, 0.75][: len(z)], current=current) == to_last_digit(z)


@any_accuracy
@pytest.mark.parametrize("current", CURRENTS)
def test_the_general_way_agrees_with_the_quick_one(current):
    # The two share no quadrature, and mpmath checks the quick one.
    h, ratio = np.array([[1e-4], [1e-3], [0.05], [0.5], [1.1], [6.1]]), [10, 74.2, 1e6, 1e12]
    general = hodge.impedance(h, ratio, current=NAMED_CURRENTS[current])
    quick = hodge.impedance(h, ratio, current=current)
    assert error(general, quick).max() < 1e-8
    assert error(general.real, quick.real).max() < 1e-6


@pytest.mark.wide
def test_the_longest_wire():
    general = hodge.impedance(24.7, 5000, current=NAMED_CURRENTS["tai"])
    assert error(general, hodge.impedance(24.7, 5000)) < 1e-8


def test_a_short_wires_resistance_goes_as_h_squared():
    h = np.array([1e-4, 3e-4, 1e-3])
    coefficient = hodge.impedance(h, current="king-root").real / h**2
    assert coefficient == pytest.approx(coefficient[0], rel=1e-4)


def test_lengths_and_ratios_broadcast_in_any_order():
    h, ratio = np.array([[1.4], [0.2], [0.3]]), np.array([500, 80])
    each = [[hodge.impedance(x, r, current="king") for r in ratio] for x in h[:, 0]]
    assert error(hodge.impedance(h, ratio, current="king"), np.array(each)).max() < 1e-8
    assert hodge.impedance([], current="king").shape == (0,)


@pytest.mark.parametrize("current", CURRENTS)
def test_the_rough_integrals_at_the_ends_of_their_bands(current):
    h, ratio = (
        x.ravel() for x in np.meshgrid([1e-6, 1.6, 1.6001, 4.7], [0.01, 1, 2.3, 74.2, 1e12])
    )
    rough = converged.impedance(h, ratio, current, rough=True)
    assert error(rough, converged.impedance(h, ratio, current)).max() < 0.015


def test_the_current_on_the_wire():
    for current, milliamperes in (("tai", 7.1021 - 4.5087j), ("king-root", 6.0560 - 4.7022j)):
        found = hodge.current_along([[-0.125, 0.125], [0, 0.25]], 0.25, current=current)
        assert 1e3 * found[0] == to_last_digit([milliamperes] * 2)
        assert found[1].tolist() == [pytest.approx(1 / hodge.impedance(0.25, current=current)), 0]
    assert isinstance(hodge.current_along(0.1, 0.25), complex)


def test_u_and_v():
    found = 1e3 * distribution.solve(0.25, 74.2, "tai").amplitudes()
    assert found == to_last_digit([9.550846 - 4.052663j, 0.627817 - 2.958540j], 1e-6)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ((0.3, 0.25), "past the tip"),
        ((np.nan, 0.25), "z must be finite"),
        ((0, [0.25, 0.5]), "one number"),
        ((0, 100), "past the limits"),
    ],
)
def test_current_along_refuses(arguments, message):
    with pytest.raises(hodge.InputError, match=message):
        hodge.current_along(*arguments)


def test_exp_and_log_in_a_current():
    functions = [lambda z, h: np.expm1(h - z), lambda z, h: np.log1p(h - z)]
    typed = hodge.impedance(0.25, current="exp(s) - 1, log(1 + s)")
    assert error(typed, hodge.impedance(0.25, current=functions)) < 1e-9


BAD_PAIRS = [
    ("tia", "unknown current 'tia'; choose from tai, harrington, storer, sine, king, king-root"),
    ("", "unknown current ''"),
    (3, "unknown current 3"),
    ("s, sin(y)", r"'sin\(y\)': unknown name 'y'"),
    ("s, cos(x)", r"'cos\(x\)' is not zero at the tip"),
    ("s, s/z", "'s/z' is not finite at z = 0"),
    ("s, 9**9**9*s", "is not real, or not finite"),
    ("s, sqrt(-s)", r"'sqrt\(-s\)' is not real"),
    ("s, log(s)", r"'log\(s\)' is not finite"),
    ("s, (-s)**0.5", "is not real"),
    ("s, 0*s", r"'0\*s' is zero all along"),
    ("z*s, z*z*s", r"'z\*s, z\*z\*s' is zero at the feed"),
    (["s", lambda z, h: 1j * (h - z)], "'<lambda>' is not real"),
    (["s", lambda z, h: None], "is not real"),
    (["s", lambda z, h: np.zeros(3)], "gave shape"),
    (["s", lambda z, h: math.sin(h - z)], "raised TypeError.*two arrays"),
    ("s," * 30 + "s", "past the limit of 24"),
]


@pytest.mark.parametrize(("current", "message"), BAD_PAIRS)
def test_bad_currents_are_named(current, message):
    for use in (
        lambda: hodge.impedance(0.25, current=current),
        lambda: hodge.current_along(0, 0.25, current=current),
        lambda: hodge.impedance_matrix([(0.25, 0.001, 0)], current=current),
        lambda: currents.check_pair(current, [0.25, 0.3]),
    ):
        with pytest.raises(hodge.InputError, match=message):
            use()


@pytest.mark.parametrize(
    ("current", "message"),
    [("king", "'king' has 3"), ("sine", "'sine' has 1"), ("s, 3*(h - z)", "are parallel")],
)
def test_the_sums_need_two_different_currents(current, message):
    with pytest.raises(hodge.InputError, match=message):
        currents.check_pair(current, [0.25, 0.3])


def test_a_pair_may_fail_at_some_lengths_but_not_at_all():
    storer = NAMED_CURRENTS["storer"]
    currents.check_pair(storer, [0.5, 1.0])
    with pytest.raises(hodge.InputError, match="zero at the feed"):
        currents.check_pair(storer, [1.0, 2.0])
    with pytest.warns(hodge.AccuracyWarning, match="vanishes at the feed at or near half-length 1"):
        assert np.isnan(hodge.impedance([0.5, 1.0], current=storer)).tolist() == [False, True]


def test_a_parallel_current_is_left_out_aloud():
    # King's usual first current equals his second at this length.
    with pytest.warns(hodge.AccuracyWarning, match="are parallel.*half-length 0.25"):
        z = hodge.impedance(0.25, current="sin(x), cos(k*z) - cos(k*h)")
    assert z == to_last_digit(73.1229 + 41.2765j)


def test_a_corner_is_said_aloud():
    with pytest.warns(hodge.AccuracyWarning, match="'flat_top' does not settle") as given:

        def flat_top(z, h):
            return np.minimum(h - z, h / 2)

        hodge.impedance([0.2, 0.25], current=flat_top)
    assert len(given) == 1


def test_a_function_cannot_spoil_its_arguments():
    def triangle(z, h):
        h -= z
        z[:] = 0
        return h

    z = hodge.impedance(0.25, current=[triangle, "sin(x)"])
    assert z == to_last_digit(88.4620 + 37.2958j)
