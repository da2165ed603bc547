"""An option that is given twice never loses a value in silence."""

import pytest

DIPOLE = "impedance --length 10m --radius 1mm --format csv"


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("impedance 0.25 --ratio 50 --ratio 100", "--ratio: given twice, as '50' and '100'"),
        ("impedance 0.25 --method converged --method trapezoid", "--method: given twice"),
        ("run --inner 100 --inner=200", "as '100' and '200'"),
        ("run --format printout --format csv", "--format: given twice"),
        ("trace --nth 1 --nth 2", "--nth: given twice"),
        ("check - --tolerance 0 --tolerance 1%", "--tolerance: given twice"),
        (f"{DIPOLE} --frequency 7MHz --length 32ft 9in", "as '10m' and '32ft 9in'"),
    ],
)
def test_another_value_is_refused(cli, arguments, message):
    done = cli(*arguments.split())
    assert (done.status, done.out) == (2, "")
    assert message in done.err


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
    assert (done.status, done.out) == (0, cli(*once.split()).out)
