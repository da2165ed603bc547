"""hodge.run: its result, its errors and its warnings."""

import dataclasses
import re

import numpy as np
import pytest

import hodge
from hodge.theory import converged
from support import ARITHMETICS, CURRENTS, ENGINES, error


def test_the_result_is_frozen():
    result = hodge.run()
    assert result.half_length.shape == result.impedance.shape == (22,)
    assert result.reactions.shape == (22, 8)
    with pytest.raises(dataclasses.FrozenInstanceError):
        result.impedance = None
    for array in (result.half_length, result.ratio, result.impedance, result.reactions):
        with pytest.raises(ValueError, match="read-only"):
            array[0] = 0


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"outer": 60}, r"outer \(60\) must divide inner \(500\).*try inner=540, outer=60"),
        ({"inner": 0}, "inner must be positive"),
        ({"inner": 500.5}, "whole number"),
        ({"inner": np.array([500, 600])}, "whole number"),
        ({"lengths": np.array([2.0])}, "whole number"),
        ({"lengths": True}, "whole number"),
        ({"lengths": -1}, "lengths must be positive"),
        ({"inner": 10**9, "outer": 1}, "past the limit"),
        ({"inner": 10**6, "outer": 10**6}, "past the limit"),
        ({"inner": 10**5, "outer": 10**4, "lengths": 10**4}, "past the limit"),
        ({"current": "tia"}, "choose from tai, harrington, storer"),
        ({"arithmetic": None}, "unknown arithmetic"),
        ({"engine": "c"}, "unknown engine"),
        ({"deck": 7}, "must be a path"),
    ],
)
def test_bad_settings(options, message):
    with pytest.raises(hodge.InputError, match=message):
        hodge.run(**options)


@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize(
    ("card", "arithmetic", "message"),
    [
        ("6.283185 0 5000 1", "ieee32", "overflow in .* ratio 5000: ieee32 ends at .*ieee64"),
        ("6.283185 0 1e12 1", "s360", "overflow in .*s360 ends at about 7.2e75"),
        ("6.283185 0 1e60 1", "s360", r"division by zero in A1\(1\)"),
        ("6.283185 200000.0 74.2 1", "s360", r"argument out of range in SN\(1\)"),
        ("6.283185 0 1e100 1", "ieee64", "overflow in"),
    ],
)
def test_faults_name_their_cause(card, arithmetic, message, engine):
    with pytest.raises(hodge.ArithmeticFault, match=message):
        hodge.run(card, arithmetic=arithmetic, engine=engine, lengths=3)


@pytest.mark.parametrize("arithmetic", ARITHMETICS)
@pytest.mark.parametrize("grid", [(500, 50), (200, 100)])
def test_the_thesis_jobs_are_quiet(arithmetic, grid, recwarn):
    for current, lengths in (("tai", 22), ("harrington", 28)):
        hodge.run(
            current=current, lengths=lengths, arithmetic=arithmetic, inner=grid[0], outer=grid[1]
        )
    assert not recwarn.list


@pytest.mark.parametrize(("ratio", "grid"), [(74.2, 100), (150, 500), (300, 500)])
def test_the_grid_that_a_warning_names_works(ratio, grid):
    deck = f"6.283185 0 {ratio} 1"
    with pytest.warns(hodge.AccuracyWarning, match="more than 5%.*too coarse") as caught:
        hodge.run(deck, inner=grid, outer=50 if grid == 500 else 100)
    assert caught[0].filename == __file__
    remedy = re.search(r'inner=(\d+), outer=(\d+)(?:, arithmetic="(\w+)")?', str(caught[0].message))
    cured = hodge.run(
        deck, inner=int(remedy[1]), outer=int(remedy[2]), arithmetic=remedy[3] or "s360"
    )
    assert error(cured.impedance, hodge.impedance(cured.half_length, ratio)).max() < 0.05


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: hodge.run("6.283185 0 5000 1"), "too coarse.*Use the converged method"),
        (lambda: hodge.trace(0.25, 500), "too coarse"),
        (lambda: hodge.run("3.141593 0 74.2 1"), "TOPI is 3.14159"),
        (lambda: hodge.run(current="storer"), "Storer's currents both vanish .* half-length 1,"),
        (lambda: hodge.run("6.283185 30.0 74.2 1", lengths=1), "unchecked"),
        (lambda: hodge.impedance(0.002, method="trapezoid"), "rounding in s360"),
        (lambda: hodge.impedance(0.25, 150, method="trapezoid"), "by 9.4% at half-length 0.25"),
    ],
)
def test_warnings_name_their_cause(call, message):
    with pytest.warns(hodge.AccuracyWarning, match=message):
        call()


def test_the_warning_comes_exactly_past_five_percent(recwarn):
    for ratio in np.arange(110, 130, 0.5):
        recwarn.clear()
        z = hodge.impedance(0.25, ratio, method="trapezoid", arithmetic="ieee64")
        assert bool(recwarn.list) == (error(z, hodge.impedance(0.25, ratio)) > 0.05)
    assert recwarn.list


@pytest.mark.parametrize("current", CURRENTS)
def test_the_rough_integrals_are_good_enough_to_screen(current):
    random = np.random.default_rng(5)
    h = np.concatenate([np.geomspace(1e-6, 24.9, 200), random.uniform(0, 5, 800)])
    ratio = 10 ** random.uniform(0, 12, len(h))
    rough = converged.impedance(h, ratio, current, rough=True)
    assert error(rough, converged.impedance(h, ratio, current)).max() < 0.015
