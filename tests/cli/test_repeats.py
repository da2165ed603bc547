"""An option that is given twice never loses a value in silence."""

import pytest

DIPOLE = "impedance --length 10m --radius 1mm --format csv"


@pytest.mark.parametrize(
    ("command", "option", "first", "last"),
    [
        ("impedance 0.25", "--ratio", "50", "100"),
        ("impedance 0.25", "--method", "converged", "trapezoid"),
        ("run --lengths 1", "--inner", "100", "1000"),
        ("run --lengths 1", "--format", "printout", "csv"),
        ("trace", "--nth", "1", "2"),
        ("impedance --radius 1mm --frequency 7MHz", "--length", "10m", "32ft 9in"),
    ],
)
def test_the_last_value_is_used_as_in_version_1_and_the_other_named(
    cli, command, option, first, last
):
    done = cli(*command.split(), option, first, option, *last.split())
    assert (done.status, done.out) == (0, cli(*command.split(), option, last).out)
    assert f"warning: {option} is given twice: '{last}' is used, and not '{first}'" in done.err


@pytest.mark.parametrize(
    ("once", "again"),
    [
        ("impedance 0.25 --ratio 50", "--ratio 50.0"),
        ("run --lengths 1 --format csv", "--format csv"),
        (f"{DIPOLE} --frequency 7 MHz", "--frequency 7 MHz --length 10m"),
    ],
)
def test_the_same_value_is_harmless(cli, once, again):
    done = cli(*once.split(), *again.split())
    assert (done.status, done.out, done.err) == (0, cli(*once.split()).out, "")
