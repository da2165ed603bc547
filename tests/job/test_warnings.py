"""Where each warning of accuracy begins, and what it says.

The limits are those of docs/reference.md. Each error is measured here, against the converged value.
"""

import re
import warnings

import numpy as np
import pytest

import hodge
from support import any_accuracy, error


def said(compute, *arguments, **options):
    """The warnings of one call, as one text."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        compute(*arguments, **options)
    assert all(one.category is hodge.AccuracyWarning for one in caught)
    return "\n".join(str(one.message) for one in caught)


def sums(*arguments, **options):
    return hodge.impedance(*arguments, method="trapezoid", **options)


@pytest.mark.parametrize(
    "compute",
    [
        lambda ratio: hodge.impedance(0.1, [100, ratio]),
        lambda ratio: hodge.impedance(0.1, ratio, method="induced-emf"),
        lambda ratio: sums(0.1, ratio),
        lambda ratio: hodge.run(f"6.283185 0.05 {ratio} 1", lengths=1),
        lambda ratio: hodge.trace(0.1, ratio),
    ],
)
def test_a_wire_is_thick_below_a_ratio_of_10(compute):
    assert said(compute, 10) == ""
    assert said(compute, 9.99) == (
        "the wire is too thick for the thin-wire model: the ratio h/a is 9.99, "
        "and should be at least 10"
    )


def test_a_wire_is_wide_past_a_radius_of_a_fiftieth_of_a_wavelength():
    assert said(hodge.impedance, [0.1, 0.5], 25) == ""
    assert "radius is 0.0201 wavelengths" in said(hodge.impedance, [0.1, 0.5025], 25)
    assert "radius is 0.05 wavelengths" in said(hodge.impedance, 0.5, 10)
    assert "radius" not in said(hodge.impedance, 0.5, 9)  # one warning is enough


@pytest.mark.parametrize(
    ("h", "named"), [(0.005, ""), (0.5, ""), (0.989, ""), (0.991, "1"), (1.011, ""), (2.009, "2")]
)
def test_storers_currents_fail_within_a_hundredth_of_a_whole_wavelength(h, named):
    text = said(hodge.impedance, [0.25, h], 1000, current="storer")
    assert re.findall(r"Storer's .* half-length (\w+),", text) == list(named)
    assert said(hodge.impedance, h, 1000) == ""


def test_a_users_currents_that_vanish_at_the_feed():
    text = said(hodge.impedance, [0.25, 0.4995, 1.001], 1000, current="sin(x), sin(2*x)")
    assert "'sin(x), sin(2*x)' vanishes at the feed at or near half-length 0.4995," in text
    assert said(hodge.impedance, 0.497, 1000, current="sin(x)") == ""  # sin(x) is 0.019 there


def test_a_length_with_no_value_is_not_blamed_on_the_grid():
    assert "5%" not in said(sums, [0.25, 1.0], current="storer")


def test_results_outside_the_integrals_range_are_counted():
    assert "2 of 3 results are unchecked" in said(sums, [0.25, 26, 27], arithmetic="ieee64")


@any_accuracy
def test_the_count_and_the_worst_are_those_measured():
    h, ratio = [0.2, 0.5, 0.25, 0.35, 0.3], [74, 150, 200, 74, 112]
    errors = error(sums(h, ratio), hodge.impedance(h, ratio))
    assert (np.count_nonzero(errors > 0.05), errors.argmax()) == (2, 2)
    text = said(sums, h, ratio)
    assert text.startswith("2 of 5 results are more than 5% from the converged value")
    assert f"worst by {errors[2]:.1%} at half-length 0.25. " in text
    assert "its steps are 0.4 and 4 radii" in text  # 200/500 and 200/50


@any_accuracy
@pytest.mark.parametrize(("inner", "spelt"), [(100, "{:.3g} times its size"), (150, "{:.1%}")])
def test_an_error_past_ten_times_is_no_percentage(inner, spelt):
    size = error(sums(0.25, inner=inner), hodge.impedance(0.25))
    assert f"by {spelt.format(size)} at" in said(sums, 0.25, inner=inner)


@pytest.mark.parametrize(
    ("topi", "blamed"), [(6.28, False), (6.289, False), (6.276, True), (6.29, True)]
)
def test_topi_is_blamed_if_it_is_a_thousandth_out(topi, blamed):
    text = said(hodge.run, f"{topi} 0.2 150 1", lengths=1, arithmetic="ieee64")
    assert (f"TOPI is {topi}, not 2 pi" in text, "too coarse" in text) == (blamed, not blamed)


@pytest.mark.parametrize(
    ("h", "ratio", "options", "remedy"),
    [
        # Outer steps of at most a radius and a twentieth of a wavelength, by fifties; 5 inner each.
        (0.25, 151, {}, "Use inner=1000, outer=200, or"),
        (10.25, 74.2, {"arithmetic": "ieee64"}, "Use inner=1250, outer=250, or"),
        (0.25, 74.2, {"inner": 100}, "Use inner=500, outer=100, or"),
        (0.25, 500, {}, 'Use inner=2500, outer=500, arithmetic="ieee64", or'),
        # A grid that it suggests has more points than the one used, and at most 2e7.
        (0.25, 150, {"inner": 12500, "outer": 10}, "Use inner=1500, outer=300, or"),
        (0.25, 2000, {"arithmetic": "ieee64"}, "Use inner=10000, outer=2000, or"),
        (0.25, 2001, {}, "radius. Use the converged method"),
        (0.01, 74.2, {}, 'rounding in s360: use arithmetic="ieee64", or'),
        (0.001, 74.2, {"arithmetic": "ieee32"}, "rounding in ieee32"),
        ([0.25, 0.3], 150, {"arithmetic": "ieee64"}, "too coarse"),
        # Double precision would cure the first length, but not the worst.
        ([0.002, 0.25], [74.2, 200], {}, "too coarse"),
    ],
)
def test_remedies(h, ratio, options, remedy):
    assert remedy in said(sums, h, ratio, **options)
