"""The user's own trial currents in the 1967 program."""

import csv
import json

import numpy as np
import pytest

import hodge
from hodge import s360
from support import ARITHMETICS, ENGINES, any_accuracy, bits, error, page

OWN = "sin(x), h*h - z*z"
SMALL = {"inner": 40, "outer": 8}


@pytest.mark.parametrize("engine", ["fortran", pytest.param("numpy", marks=pytest.mark.wide)])
@pytest.mark.parametrize(
    ("current", "name"), [(OWN, "own_current"), ("sin(x), s**1.5", "own_current_power")]
)
def test_ibms_page_for_an_own_current(cli, engine, current, name):
    done = cli("run", "--current", current, "--engine", engine)
    assert (done.status, done.out) == (0, page(name))


def test_exp_and_log_are_those_of_ibms_power():
    assert hodge.run(current="sin(x), EXP(1.5*log(s))").printout() == page("own_current_power")


@pytest.mark.parametrize("current", ["SIN(X),H**2.0-Z**(4/2)", ["sin(k*s)", "(h*h) - (+z*z)"]])
def test_other_spellings_of_those_cards(current):
    assert hodge.run(current=current).printout() == page("own_current")


@pytest.mark.parametrize(
    "arithmetic", ["s360", pytest.param("s370", marks=pytest.mark.wide), "ieee32"]
)
def test_the_thesis_pairs_as_expressions(arithmetic):
    tai = hodge.run(current="sin(k*(h-z)), x*cos(x)", arithmetic=arithmetic)
    assert tai.printout() == page(f"tai_500_50.{arithmetic}")
    harrington = hodge.run(current="sin(x), h-z", arithmetic=arithmetic, lengths=28)
    assert harrington.printout() == page(f"harrington_500_50_n28.{arithmetic}")
    named, typed = (
        hodge.run(current=one, arithmetic=arithmetic, lengths=19)
        for one in ("storer", "sin(x), 1.0-cos(k*s)")
    )
    assert bits(typed.reactions) == bits(named.reactions)


SUMS = [
    lambda **given: hodge.run(lengths=1, **given),
    lambda **given: hodge.trace(0.25, **given),
    lambda **given: hodge.impedance(0.25, method="trapezoid", **given),
]


@pytest.mark.parametrize("call", SUMS)
@pytest.mark.parametrize(
    ("long", "short"),
    [
        ("0.1234567", ".1234567"),
        ("0.1000000", ".1"),
        ("3.14159265", "3.141593"),
        ("0.000012345678", "1.234568E-5"),
        ("1D0", "1"),
    ],
)
def test_a_double_precision_literal_gets_a_note_and_its_advice_works(call, long, short):
    with pytest.warns(hodge.InputWarning, match=f"DOUBLE PRECISION.*write {short} instead"):
        call(current=f"sin(x), s + {long}*s*s")
    # A warning would fail these two.
    call(current=f"sin(x), s + {short}*s*s")
    call(current=f"sin(x), s + {long}*s*s", arithmetic="ieee32")


def second_current(expression, **options):
    return hodge.trace(0.3, current=["sin(x)", expression], **SMALL, **options)


@any_accuracy
@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize("arithmetic", ["s360", "s370"])
def test_each_operation_is_the_machines_from_left_to_right(engine, arithmetic):
    traced = second_current("0.1*s/h*sqrt(s) - s**3 + -s**2", engine=engine, arithmetic=arithmetic)
    (h,), (step,) = traced.words("H1"), traced.words("DZ1")
    s = s360.subtract(h, s360.multiply(s360.to_word(np.arange(40)), step))
    square = s360.multiply(s, s)
    cut_tenth = 0x40199999  # rounding would give 4019999A
    first = s360.multiply(s360.divide(s360.multiply(cut_tenth, s), h), s360.sqrt(s, arithmetic))
    expected = s360.subtract(s360.subtract(first, s360.multiply(s, square)), square)
    assert bits(traced["CS"]) == bits(s360.to_float(expected))


@any_accuracy
@pytest.mark.parametrize("arithmetic", ["s360", "ieee32"])
@pytest.mark.parametrize(
    "expression",
    [
        "-s",
        "sqrt(1 - (z/h)**2)",
        "s**1.5",
        "s**(1/2)*s",
        "s*(1 + z)**-2",
        "exp(s)*log(1 + s)*2**z",
        "s*s**0*cos(k*h)",
    ],
)
def test_the_engines_agree(expression, arithmetic):
    fortran, numpy = (second_current(expression, engine=e, arithmetic=arithmetic) for e in ENGINES)
    assert all(bits(fortran[name]) == bits(numpy[name]) for name in fortran)
    # Single precision loses 1e-6 in an operation, and s loses 40 times that at the tip.
    assert error(fortran["CS"], second_current(expression, arithmetic="ieee64")["CS"]).max() < 1e-4


@any_accuracy
@pytest.mark.parametrize("engine", ENGINES)
def test_a_function_is_evaluated_in_double_and_stored(engine):
    traced = second_current(lambda z, h: np.expm1(h - z), engine=engine)
    z = s360.to_float(s360.multiply(s360.to_word(np.arange(40)), traced.words("DZ1")))
    assert bits(traced["CS"]) == bits(s360.to_float(s360.to_word(np.expm1(traced["H1"] - z))))


def test_the_warning_compares_with_the_same_currents(recwarn):
    hodge.run("6.283185 0.85 74.2 1", current=OWN, lengths=2)  # over 100% from Tai's here
    assert not recwarn.list
    with pytest.warns(hodge.AccuracyWarning, match="more than 5%.*too coarse"):
        hodge.run("6.283185 0.2 300 1", current=OWN, lengths=1)


@pytest.mark.parametrize("command", [["run", "--lengths", 3], ["trace", 0.25]])
def test_the_expressions_are_recorded_as_text(cli, command):
    arguments = (*command, "--current", "-s,sin(x)", "--format")
    assert json.loads(cli(*arguments, "json").out)["current"] == "-s, sin(x)"
    rows = csv.DictReader(cli(*arguments, "csv").out.splitlines())
    assert {row["current"] for row in rows} == {"'-s, sin(x)"}


@pytest.mark.parametrize("call", [hodge.run, lambda **given: hodge.trace(0.25, **given)])
@pytest.mark.parametrize(
    ("current", "message"),
    [
        ("sin(x), y", "'y'.*unknown name"),
        ("sin(x), cos(x)", r"'cos\(x\)' is not zero at the tip"),
        ("sin(x), s/z", "'s/z' is not finite"),
        ("sin(x), sqrt(-s)", "not real"),
        ("s*z, s*z*z", "zero at the feed"),
        ("sin(x), 2*sin(x)", "parallel"),
        ("king", "exactly two currents"),
        ("sin(x), s*1e80/1e80", "number 1e.80 overflows s360"),
        ("sin(x), s*1e60*1e60/1e60/1e60", r"'s\*1e60.* not finite or not real in CS\(1\)"),
    ],
)
def test_refusals_name_the_current(call, current, message):
    with pytest.raises(hodge.InputError, match=message):
        call(current=current)


@pytest.mark.parametrize("arithmetic", ARITHMETICS)
def test_lengths_alone_or_together_give_the_same_bits(arithmetic):
    options = {
        "method": "trapezoid",
        "arithmetic": arithmetic,
        "current": "sin(x), s*(1 + z)**(8*h)",
    }
    h = [0.25, 0.3]
    assert hodge.impedance(h, **options).tolist() == [hodge.impedance(x, **options) for x in h]
