"""Real antennas on the command line: units, SWR, resonances and Touchstone."""

import json

import numpy as np
import pytest
import skrf

import hodge

DIPOLE = ["impedance", "--length", "10m", "--radius", "1mm", "--frequency"]
C = 299_792_458


def test_one_frequency_with_units_as_separate_words(cli):
    typed = "--length 10 m --diameter 2 mm --frequency 14 MHz --format json --z0 75"
    done = cli("impedance", *typed.split())
    (row,) = json.loads(done.out)["results"]
    z = hodge.impedance(5 * 14e6 / C, 5000)
    assert complex(row["resistance"], row["reactance"]) == pytest.approx(z, rel=1e-12)
    reflected = abs((z - 75) / (z + 75))
    assert row["swr"] == pytest.approx((1 + reflected) / (1 - reflected))


@pytest.mark.parametrize("typed", ["14MHz 7MHz", "14MHz,7MHz", "14 MHz --frequency 7 MHz"])
def test_a_list_of_frequencies_gives_a_row_for_each(cli, typed):
    rows = cli(*DIPOLE, *typed.split()).out.splitlines()[2:]
    assert [row.split()[0] for row in rows] == ["14", "7"]


def test_touchstone_has_each_frequency_once_and_rising(cli):
    lines = cli(*DIPOLE, "14MHz,7MHz,14MHz", "--format", "touchstone").out.splitlines()
    assert [float(line.split()[0]) for line in lines[2:]] == [7e6, 14e6]


@pytest.mark.parametrize(("wire", "diameter"), [("00awg", 9.266e-3), ("1 1/2in", 38.1e-3)])
def test_wire_sizes(cli, wire, diameter):
    typed = f"--length 32ft 9in --diameter {wire} --frequency 14MHz --format json"
    found = json.loads(cli("impedance", *typed.split()).out)
    assert (found["length"], 2 * found["radius"]) == pytest.approx((9.9822, diameter), abs=5e-7)


def test_even_a_two_point_sweep_names_its_resonances(cli):
    found = json.loads(cli(*DIPOLE, "10MHz:50MHz:2", "--format", "json").out)["resonances"]
    assert [one["kind"] for one in found] == ["resonance", "antiresonance", "resonance"]
    for one in found:
        z = hodge.impedance(5 * one["frequency"] / C, 5000)
        assert abs(z.imag) < 1e-4
        assert one["resistance"] == pytest.approx(z.real)
    assert "Resonance at 14.57" in cli(*DIPOLE, "13.5MHz:15MHz:31").out
    assert "does not pass through zero" in cli(*DIPOLE, "7MHz:8MHz:3").out


@pytest.mark.parametrize("z0", [50, 75])
def test_scikit_rf_reads_our_touchstone(cli, tmp_path, z0):
    path = tmp_path / "dipole.s1p"
    path.write_text(cli(*DIPOLE, "13.5MHz:15MHz:31", "--format", "touchstone", "--z0", z0).out)
    network = skrf.Network(str(path))
    assert network.f == pytest.approx(np.linspace(13.5e6, 15e6, 31))
    assert (network.z0 == z0).all()
    assert network.z[:, 0, 0] == pytest.approx(hodge.impedance(5 * network.f / C, 5000), rel=1e-10)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("--length 10 --radius 1mm --frequency 14MHz", "--length: '10' needs a unit"),
        ("--length 10m 20m --radius 1mm --frequency 14MHz", "more than one length"),
        ("--length 10m --radius 1 --frequency 14MHz", "--radius: '1' needs a unit"),
        ("--length 10m --radius 1mm --frequency 14", "needs a unit"),
        ("--length 10m --radius 1mm --frequency 13:15MHz:5", "needs a unit"),
        ("--length 10MHz --radius 1mm --frequency 14MHz", "unknown unit"),
        ("--length 10m --radius 1mm --frequency 14,200kHz", "ambiguous"),
        ("--length 10m --radius 0mm --frequency 14MHz", "must be positive"),
        ("--length 10m --radius 1mm --frequency 13MHz:15MHz", "START:STOP:POINTS"),
        ("--length 10m --radius 1mm --frequency 13MHz:15MHz:1", "two points"),
        ("--length 10m --radius 1mm --frequency 13MHz:15MHz:999999999", "past the limit"),
        ("--length 10m --radius 1mm --frequency 14GHz", "past the limits"),
        ("--length 10m --radius 1mm --frequency 14MHz --z0 0", "--z0 must be positive"),
        ("--length 10m --frequency 14MHz", "needs --radius"),
        ("0.25 --length 10m", "one or the other"),
        ("0.25 --format touchstone", "real antenna"),
    ],
)
def test_refusals(cli, arguments, message):
    done = cli("impedance", *arguments.split())
    assert (done.status, done.out) == (2, "")
    assert message in done.err
