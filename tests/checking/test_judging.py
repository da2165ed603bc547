"""hodge check, on sound rewrites and on rewrites that are broken on purpose."""

import json

import numpy as np
import pytest

import hodge
from support import ARITHMETICS, REFERENCE, any_accuracy, page

H = np.arange(1, 23) / 20


def rewrite(
    h=H, ratio=74.2, inner=500, outer=50, kind=np.float64, first_weight=0.5, eta=120 * np.pi
):
    """Someone else's program: complex matrices, numpy's own sines and sums, the true 2 pi."""
    found = []
    for length in np.asarray(h, kind):
        k, a = kind(2 * np.pi), length / kind(ratio)
        source, field = np.arange(1 - inner, inner), np.arange(0, inner, inner // outer)
        step = length / inner
        t2 = ((field[:, None] - source).astype(kind) * step) ** 2
        r = np.sqrt(t2 + a * a)
        p = k * (3 * t2 / r**2 - 1) / r**2
        q = (k * k * t2 + 1 - 3 * t2 / r**2) / r**3 - k * k / r
        kernel = (p + 1j * q) * (np.cos(k * r) - 1j * np.sin(k * r))
        x, y = (k * (length - abs(z).astype(kind) * step) for z in (source, field))
        inside, outside = (np.array([np.sin(z), z * np.cos(z)]) for z in (x, y))
        weights = np.array([first_weight] + [1] * (outer - 1), kind)
        reactions = (outside * weights) @ (kernel @ inside.T)
        scale = -eta / (4 * np.pi**2) * length**2 / inner / outer
        found.append(scale / (outside[:, 0] @ np.linalg.solve(reactions, outside[:, 0])))
    return np.array(found, complex)


@pytest.fixture(scope="module")
def double():
    return rewrite()


@pytest.mark.parametrize("arithmetic", ARITHMETICS)
@pytest.mark.parametrize("form", ["printout", "csv", "json"])
def test_our_own_output_is_identical(cli, arithmetic, form):
    settings = ["--arithmetic", arithmetic, "--format", form]
    output = cli(
        "run", "-", "--lengths", 6, *settings, stdin=b"6.283185 -0.037 61.7 0\n6.283185 0.4 80"
    ).out
    report = hodge.check(output)
    assert (report.verdict, report.arithmetics, report.compared) == ("identical", (arithmetic,), 12)


def test_a_files_own_settings_are_used(cli):
    for form in ("csv", "json"):
        output = cli(
            *["run", "--current", "harrington", "--inner", "200", "--outer", "100", "--format"],
            form,
        ).out
        assert hodge.check(output).arithmetics == ("s360",)
    assert (
        hodge.check(cli("impedance", 0.3, 0.4, "--ratio", 900, "--format", "csv").out).verdict
        == "converged"
    )


def test_ibms_pages_with_and_without_carriage_control():
    text = page("tai_500_50.s370")
    controlled = "".join(f"{' 0'[line[:2] == 'H1']}{line}\n" for line in text.splitlines() if line)
    for form in (text, controlled, controlled.encode("cp037")):
        assert hodge.check(form).arithmetics == ("s370",)
    path = REFERENCE / "tai_200_100.s360.txt"
    assert hodge.check(path, inner=200, outer=100).arithmetics == ("s360",)
    assert "s360 at 200/100" in hodge.check(path).summary


def test_a_spoilt_reaction_fails_a_page():
    report = hodge.check(page("tai_500_50.s360").replace("-753800.", "-853800."))
    assert (report.verdict, report.worst[0].half_length) == ("wrong", 0.09999996)
    assert "reactions" in report.causes[0]


def test_the_digits_given_decide_what_is_identical():
    z = hodge.run(arithmetic="ieee32").impedance
    assert hodge.check(H, z.round(5)).arithmetics == ("ieee32",)
    assert hodge.check(H[4:6], z[4:6].round(1)).arithmetics == ("ieee32", "ieee64")
    shortest = "".join(
        f"{h} {np.float32(x.real)!s} {np.float32(x.imag)!s}\n" for h, x in zip(H, z, strict=True)
    )
    assert hodge.check(shortest).arithmetics == ("ieee32",)
    z = z.copy()
    z[7] = np.nextafter(np.float32(z[7].real), np.float32(0)) + 1j * z[7].imag
    assert hodge.check(H, z).verdict == "rounding"


@pytest.mark.parametrize("kind", [np.float32, np.float64])
def test_a_sound_rewrite_is_within_rounding(kind):
    assert hodge.check(H, rewrite(kind=kind)).verdict == "rounding"
    assert hodge.check(H, rewrite(kind=kind, ratio=40), ratio=40).verdict == "rounding"


def test_lengths_rounded_for_show():
    h = np.linspace(0.1, 1, 14)
    assert hodge.check(h.round(4), rewrite(h)).verdict == "rounding"


@pytest.mark.parametrize("grid", [(200, 100), (360, 60), (720, 90), (1200, 300)])
def test_another_grid(grid):
    z = rewrite(H[::2], inner=grid[0], outer=grid[1])
    assert hodge.check(H[::2], z).verdict in ("grid", "converged")
    assert not hodge.check(H[::2], z, require="rounding")
    assert hodge.check(H[::2], z, inner=grid[0], outer=grid[1]).verdict == "rounding"


@pytest.mark.parametrize("source", ["s360", "double", "converged"])
@pytest.mark.parametrize(("row", "factor"), [(0, 1.01), (4, 1.005), (21, 0.999), (10, np.nan)])
def test_one_wrong_row_in_22_fails(double, source, row, factor):
    z = {"s360": hodge.run().impedance, "double": double, "converged": hodge.impedance(H)}[
        source
    ].copy()
    assert hodge.check(H, z)
    z[row] *= factor
    report = hodge.check(H, z)
    assert not report
    assert [one.half_length for one in report.worst if not one.within] == [H[row]]
    json.dumps(report.as_dict(), allow_nan=False)


def test_a_short_dipoles_wrong_resistance_is_not_lost_in_its_reactance(double):
    assert not hodge.check(H, double + 0.3 * (H == 0.05))


@any_accuracy
@pytest.mark.parametrize(
    ("broken", "cause"),
    [
        (lambda z: (H, z.conj()), "opposite sign"),
        (lambda z: (2 * H, z), "full lengths"),
        (lambda z: (H, rewrite(H / 2)), "full lengths"),
        (lambda z: (H, rewrite(2 * H)), "twice its half-length"),
        (lambda z: (H, 2 * z), "constant factor: the results are 2 times"),
        (lambda z: (H, 1.01 * z), "constant factor: the results are 1.01 times"),
        (lambda z: (H, -z), "constant factor: the results are -1 times"),
        (lambda z: (H, rewrite(eta=376.730313)), "376.73"),
        (lambda z: (H, 1j * z.conj()), "changed places"),
        (lambda z: (H, rewrite(ratio=37.1)), "half the ratio"),
        (lambda z: (H, hodge.run(current="harrington").impedance), "Harrington's"),
        (lambda z: (H, hodge.run(current="storer").impedance), "Storer's"),
    ],
)
def test_the_usual_causes_are_named(double, broken, cause):
    report = hodge.check(*broken(double))
    assert report.verdict == "wrong"
    assert len(report.causes) == 1 and cause in report.causes[0]


def test_no_cause_is_invented():
    report = hodge.check(H, rewrite(first_weight=1))
    assert (report.verdict, report.causes) == ("wrong", ())


def test_the_users_tolerance_replaces_the_thresholds(double):
    assert hodge.check(H, 1.02 * double, tolerance=0.03).verdict == "rounding"
    assert not hodge.check(H, 1.1 * double, tolerance=0.03)
    assert not hodge.check(H, double, tolerance=1e-9)


def test_exit_codes_and_json(cli, double):
    good, bad = (
        "".join(f"{h},{x.real},{x.imag}\n" for h, x in zip(H, z, strict=True)).encode()
        for z in (double, -double)
    )
    assert cli("check", "-", stdin=good).status == 0
    assert cli("check", "-", "--require", "identical", stdin=good).status == 1
    assert cli("check", "-", "--tolerance", "0.001%", stdin=good).status == 0
    done = cli("check", "-", "--format", "json", stdin=bad)
    assert (done.status, json.loads(done.out)["passed"]) == (1, False)
