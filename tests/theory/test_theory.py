"""The five methods against values from elsewhere."""

import math
import tracemalloc
from itertools import pairwise

import mpmath
import numpy as np
import pytest

import hodge
import nec
from hodge.settings import METHODS
from support import CURRENTS, any_accuracy, error, program, reference_rows


# From a separate program's quadrature of the same formulas (docs/method.md), to the digits shown.
@pytest.mark.parametrize(
    ("h", "ratio", "current", "z"),
    [
        (0.05, 74.2, "tai", 1.6204453 - 1196.2739074j),
        (0.25, 74.2, "tai", 88.7272676 + 37.6491985j),
        (0.5, 74.2, "tai", 353.1341034 - 514.3170881j),
        (1.1, 74.2, "tai", 98.4209412 - 221.3918073j),
        (0.9, 74.2, "harrington", 308.3730359 + 532.1164819j),
        (0.5, 74.2, "storer", 336.7814242 - 489.5250446j),
        (0.23349, 5000, "tai", 63.2184033 - 58.5372667j),
    ],
)
def test_converged_against_the_table(h, ratio, current, z):
    assert abs(hodge.impedance(h, ratio, current=current) - z) < 1e-7


def mpmath_impedance(h, ratio, current):
    """The thesis's own currents, with their correlations in closed form, in 60 digits."""
    kh = 2 * mpmath.pi * h
    # A current is a sum of terms c x**n exp(j w x), with x the distance from the tip in radians.
    sine = [(-0.5j, 0, 1), (0.5j, 0, -1)]
    second = {
        "tai": [(0.5, 1, 1), (0.5, 1, -1)],
        "harrington": [(1, 1, 0)],
        "storer": [(1, 0, 0), (-0.5, 0, 1), (-0.5, 0, -1)],
    }[current]

    def slope(f):
        return [(1j * w * c, n, w) for c, n, w in f if w] + [(c, 0, w) for c, n, w in f if n]

    def overlap(f, g, sign, shift, end):
        """The integral of f(x) g(shift + sign x) from end[0] to end[1]."""
        total = 0
        for c, n, w in f:
            for d, m, v in g:
                rate = 1j * (w + sign * v)
                for factor, power in [(shift, n), (sign, n + 1)] if m else [(1, n)]:
                    primitive = [
                        mpmath.exp(rate * x)
                        * sum(
                            (-1) ** i * math.perm(power, i) * x ** (power - i) / rate ** (i + 1)
                            for i in range(power + 1)
                        )
                        if rate
                        else x ** (power + 1) / (power + 1)
                        for x in end
                    ]
                    total += c * d * mpmath.expj(v * shift) * factor * (primitive[1] - primitive[0])
        return total

    def correlation(f, g, t, across_feed):
        across = overlap(f, g, -1, 2 * kh - t, (max(kh - t, 0 * t), min(kh, 2 * kh - t)))
        same_arm = (
            sum(overlap(p, q, 1, t, (0 * t, kh - t)) for p, q in ((f, g), (g, f))) if t < kh else 0
        )
        return (same_arm + across_feed * across).real

    a = kh / ratio
    corners = sorted(
        {
            *np.linspace(0, 2, 2 * math.ceil(h) + 1),
            *(t / ratio for t in 8.0 ** np.arange(8) if t < ratio),
        }
    )
    points, weights = np.polynomial.legendre.leggauss(18)

    def reaction(f, g):
        total = 0
        edges = [mpmath.asinh(kh * t / a) for t in corners]
        for low, high in pairwise(edges):
            for point, weight in zip(points, weights, strict=True):
                s = low + (high - low) * (point + 1) / 2
                t = a * mpmath.sinh(s)
                both = correlation(f, g, t, 1) - correlation(slope(f), slope(g), t, -1)
                total += (high - low) / 2 * weight * both * mpmath.expj(-a * mpmath.cosh(s))
        return 60j * total

    matrix = mpmath.matrix(
        [
            [reaction(sine, sine), mutual := reaction(sine, second)],
            [mutual, reaction(second, second)],
        ]
    )
    feed = mpmath.matrix(
        [sum(c * kh**n * mpmath.expj(w * kh) for c, n, w in f) for f in (sine, second)]
    )
    return complex(1 / (feed.T * mpmath.lu_solve(matrix, feed))[0])


@any_accuracy
@pytest.mark.parametrize(
    ("h", "ratio", "current"),
    [
        (0.01, 300, "harrington"),
        *(
            pytest.param(*case, marks=pytest.mark.wide)
            for case in [
                (0.01, 10, "tai"),
                (0.01, 1e6, "tai"),
                (0.01, 300, "storer"),
                (1.6, 1e6, "harrington"),
                (4.7, 16, "storer"),
                (10, 10, "tai"),
                (10, 1e6, "tai"),
                (20.3, 1000, "storer"),  # At a whole number, these currents give Z no value.
            ]
        ),
    ],
)
def test_converged_against_mpmath(h, ratio, current):
    with mpmath.workdps(60):
        expected = mpmath_impedance(h, ratio, current)
    z = hodge.impedance(h, ratio, current=current)
    assert error(z, expected) < 1e-8
    assert z.real == pytest.approx(expected.real, rel=1e-6)


@pytest.mark.parametrize("current", CURRENTS)
def test_converged_is_the_limit_of_the_ports_sums(current):
    h = [0.1, 0.25, 0.6]
    coarse, fine = (
        hodge.impedance(
            h, current=current, method="trapezoid", arithmetic="ieee64", inner=2 * n, outer=n
        )
        for n in (1000, 2000)
    )
    # The error falls as the square of the step. TOPI, 5e-8 short of 2 pi, leaves the rest.
    assert error((4 * fine - coarse) / 3, hodge.impedance(h, current=current)).max() < 1e-6


@pytest.mark.parametrize("current", CURRENTS)
def test_a_short_dipoles_resistance_is_positive_and_goes_as_h_squared(current):
    h = np.geomspace(1e-6, 1e-3, 30)
    coefficient = hodge.impedance(h, 1e6, current=current).real / h**2
    assert coefficient == pytest.approx(coefficient[0], rel=1e-4)
    # A triangular current gives 80 pi**2 h**2, which a thin wire approaches.
    assert coefficient[0] == pytest.approx(80 * np.pi**2, rel=0.06)


@pytest.mark.parametrize(
    "h", [np.linspace(0.01, 1.5, 10_000), np.linspace(1, 25, 25)], ids=["many", "long"]
)
def test_memory_is_bounded(h):
    # Unbatched, the many would take 300 MB. With a stored rule, the long took over 500.
    tracemalloc.start()
    z = hodge.impedance(h, 5000)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 40e6
    some = slice(None, None, len(h) // 5)
    assert error(z[some], np.array([hodge.impedance(x, 5000) for x in h[some]])).max() < 1e-12


@pytest.mark.parametrize("current", CURRENTS)
def test_long_wires_join_the_shorter_ones(current):
    # Past h = 10.4 the correlations are found in another way.
    shorter, longer = hodge.impedance([10.4, np.nextafter(10.4, 11)], 5000, current=current)
    assert error(longer, shorter) < 1e-10


@pytest.mark.parametrize("row", reference_rows("king_middleton.csv"), ids=str)
def test_king_middleton_against_published_values(row):
    h, ratio = float(row["beta_h"]) / math.tau, math.exp(float(row["omega"]) / 2) / 2
    z = hodge.impedance(h, ratio, method="king-middleton")
    published = complex(float(row["resistance"] or z.real), float(row["reactance"] or z.imag))
    assert error(z, published) < 0.005


# The last is published. The others are from a separate program's evaluation of the formulas in
# docs/method.md, with a quadrature of its own for their integrals.
@pytest.mark.parametrize(
    ("method", "h", "ratio", "z", "last_digit"),
    [
        ("king-middleton", 0.25, 74.2, 85.97 + 41.58j, 0.01),
        ("king-middleton", 0.5, 74.2, 252.8 - 436.0j, 0.1),
        ("king-middleton", 1.0, 74.2, 150.9 - 260.8j, 0.1),
        ("schelkunoff", 0.25, 74.2, 76.49 + 44.50j, 0.01),
        ("schelkunoff", 0.5, 74.2, 576.0 - 362.9j, 0.1),
        ("schelkunoff", 1.0, 74.2, 429.1 - 220.0j, 0.1),
        ("induced-emf", 0.25, 74.2, 73.12 + 41.28j, 0.01),
        ("induced-emf", 0.25, 1e9, 73.13 + 42.54j, 0.01),
    ],
)
def test_the_rival_methods(method, h, ratio, z, last_digit):
    difference = hodge.impedance(h, ratio, method=method) - z
    assert max(abs(difference.real), abs(difference.imag)) <= last_digit / 2


@pytest.mark.parametrize(
    ("ratio", "regression_bound"),
    [(74.2, [0.03, 0.12, 0.13, 0.07, 0.25]), (5000, [0.015, 0.015, 0.04, 0.015, 0.09])],
)
def test_no_further_from_nec2c_than_before(ratio, regression_bound):
    # The two model the feed and the tips differently, so no bound follows from theory. These are
    # regression bounds: the differences in docs/real-antennas.md, rounded up. They show a change,
    # and prove nothing about accuracy.
    program("nec2c")
    h = np.array([0.1, 0.2, 0.25, 0.3, 0.75])
    assert (error(hodge.impedance(h, ratio), nec.impedance(h, ratio)) < regression_bound).all()


@pytest.mark.parametrize("method", METHODS)
def test_broadcasting(method):
    z = hodge.impedance([[0.2], [0.3]], [50, 60, 70], method=method)
    assert z.shape == (2, 3)
    assert z[1, 2] == pytest.approx(hodge.impedance(0.3, 70, method=method), rel=1e-12)
    assert isinstance(hodge.impedance(0.3, method=method), complex)
    assert hodge.impedance([], method=method).shape == (0,)


@pytest.mark.parametrize(
    ("h", "options", "message"),
    [
        (0.5, {"method": "induced-emf"}, "no value at half-length 0.5"),
        (1, {"current": "storer"}, "no value there"),
        (1e-5, {"method": "schelkunoff"}, "no value"),
    ],
)
def test_no_value_is_said_aloud(h, options, message):
    with pytest.warns(hodge.AccuracyWarning, match=message):
        z = hodge.impedance([0.25, h], **options)
    assert np.isnan(z).tolist() == [False, True]


@pytest.mark.parametrize(("h", "ratio"), [(0.25, 5), (3, 20)])
def test_a_thick_wire_is_said_aloud(h, ratio):
    with pytest.warns(hodge.AccuracyWarning, match="too thick"):
        hodge.impedance(h, ratio)


@pytest.mark.parametrize(
    ("arguments", "options", "message"),
    [
        ([0], {}, "half-length must be positive"),
        ([[0.1, np.nan]], {}, "must be finite"),
        (["0.25"], {}, "real number"),
        ([0.25j], {}, "real number"),
        ([0.25, -1], {}, "ratio must be positive"),
        ([1000], {}, "past the limits"),
        ([[0.1, 0.2], [50, 60, 70]], {}, "do not broadcast"),
        ([0.25], {"method": "hallen"}, "unknown method"),
        ([0.25], {"inner": 100}, 'inner is for the trapezoid method.*add method="trapezoid"'),
        ([0.25], {"method": "induced-emf", "engine": "numpy"}, 'use method="trapezoid"'),
        ([0.25], {"method": "schelkunoff", "current": "storer"}, 'use method="converged"'),
        ([0.25], {"method": "trapezoid", "angle": 90}, 'angle is for.*use method="converged"'),
        ([0.25], {"outer": 100, "angle": 90}, "no method takes both it and angle"),
    ],
)
def test_refusals(arguments, options, message):
    with pytest.raises(hodge.InputError, match=message):
        hodge.impedance(*arguments, **options)
