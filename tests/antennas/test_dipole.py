"""Real antennas on the command line: units, SWR, resonances and Touchstone."""

import json

import numpy as np
import pytest
import skrf

import hodge
from hodge.cli import values

DIPOLE = ["impedance", "--length", "10m", "--radius", "1mm", "--frequency"]
C = 299_792_458


@pytest.mark.parametrize(
    ("text", "metres"),
    [
        *[(text, 10) for text in ("10m", "10 M", " 1000 cm", "1e4mm", "10 metres", "0.01km")],
        *[(text, 10.0584) for text in ("33 ft", "33'", "396in", "32ft 12in", "11 yd")],
        ("10,5 m", 10.5),
        ("1/4in", 0.00635),
    ],
)
def test_lengths(text, metres):
    assert values.metres("--length", text) == pytest.approx(metres, rel=1e-15)


@pytest.mark.parametrize(
    "text", ["14.2MHz", "14.2 mhz", "14200kHz", "0.0142 GHz", "14,2MHz", "1.42e7Hz"]
)
def test_frequencies(text):
    assert values.frequencies(text) == pytest.approx([14.2e6], rel=1e-15)


def test_wire_gauge():
    assert values.wire_diameter("12 AWG") == pytest.approx(2.053e-3, abs=1e-6)  # the AWG table


def test_one_frequency_with_units_as_separate_words(cli):
    done = cli(
        *[
            "impedance",
            "--length",
            "10",
            "m",
            "--diameter",
            "2",
            "mm",
            "--frequency",
            "14",
            "MHz",
            "--format",
            "json",
            "--z0",
            "75",
        ]
    )
    (row,) = json.loads(done.out)["results"]
    z = hodge.impedance(5 * 14e6 / C, 5000)
    assert complex(row["resistance"], row["reactance"]) == pytest.approx(z, rel=1e-12)
    reflected = abs((z - 75) / (z + 75))
    assert row["swr"] == pytest.approx((1 + reflected) / (1 - reflected))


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
