"""Quantities as people write them. The sizes follow from the inch of 25.4 mm."""

from decimal import Decimal

import pytest

from hodge import InputError
from hodge.formats import numbers, units


@pytest.mark.parametrize(
    ("text", "metres"),
    [
        *[(text, 10) for text in ("10m", "10 M", " 1000 cm", "1e4mm", "10 metres", "0.01km")],
        *[(text, 10.0584) for text in ("33 ft", "33'", "396in", "32ft 12in", "11 yd", "33 ft.")],
        *[(text, 9.9822) for text in ("32ft 9in", "32'9\"", "32'-9\"", "32' 9''", "10yd 2ft 9in")],
        *[(text, 0.0381) for text in ("1 1/2in", '1-1/2"', "1½ in", "1.5in", "3/2in", "1500 mil")],
        *[(text, 1.205) for text in ("1m 20cm 5mm", "1m205mm", "1205000um", "1,2050 m")],
        ("2ft 1 1/2in", 0.6477),
        ("1/4in", 0.00635),
        ("32ft 18in", 10.2108),
        ("1e-9mm", 1e-12),
        ("2 3/4in", 0.06985),
        (".5in", 0.0127),
        ("40 thou", 0.001016),
    ],
)
def test_lengths(text, metres):
    assert units.metres("--length", text) == pytest.approx(metres, rel=1e-15, abs=0)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        *[
            (text, "more than one length")
            for text in ("10m 20m", "9in 32ft", "10m 33ft", "33ft 2cm", "10m 100cm", "5ft 6ft")
        ],
        *[
            (text, "cannot read")
            for text in ("10m,20m", "10m, 20cm", "", "m", "1 3/2in", "1 2/2in")
        ],
        *[(text, "needs a unit") for text in ("10", "10 20m", "10-20m", "32ft 9", "1/0in")],
        ("10m-20cm", "must be positive"),
        ("1e308km", "out of range"),
        ("1e-320um", "out of range"),
        ("10 cubits", "unknown unit 'cubits'; use m, cm"),
    ],
)
def test_lengths_that_are_refused(text, message):
    with pytest.raises(InputError, match=f"^--length.*{message}"):
        units.metres("--length", text)


# The American wire gauge's diameters, as its tables give them.
@pytest.mark.parametrize(
    ("text", "mm"),
    [
        *[(x, 2.053) for x in ("12awg", "12 AWG", "#12", "#12 AWG", "No. 12", "12 ga", "12-gauge")],
        *[(text, 1.628) for text in ("AWG 14", "awg14", "AWG-14", "AWG #14")],
        *[(text, 8.251) for text in ("0awg", "1/0 AWG", "#0")],
        *[(text, 9.266) for text in ("00awg", "2/0")],
        *[(text, 11.684) for text in ("0000 AWG", "4/0 AWG", "AWG 4/0")],
        *[(text, 1.784) for text in ("2.5mm2", "2,5 mm²", "2.5 sq mm")],  # pi d^2 / 4 = 2.5
        ("1 1/2in", 38.1),
    ],
)
def test_wires(text, mm):
    assert units.wire_diameter(text) == pytest.approx(mm / 1000, abs=5e-7)


def test_a_radius_is_half_of_a_gauge_but_all_of_a_length():
    assert units.wire_radius("36awg") == pytest.approx(0.0025 * 0.0254, rel=1e-15)
    assert units.wire_radius("2mm") == 0.002


@pytest.mark.parametrize(
    "text", ["12.5awg", "5/0 awg", "00000awg", "99awg", "14swg", "12awg 14awg"]
)
def test_gauges_that_are_refused(text):
    with pytest.raises(InputError, match="not one size in the American wire gauge"):
        units.wire_diameter(text)


def test_a_bare_number_is_no_gauge():
    with pytest.raises(InputError, match="--diameter: '12' needs a unit"):
        units.wire_diameter("12")


@pytest.mark.parametrize(
    ("words", "megahertz"),
    [
        *[(x, [14.2]) for x in ("14.2 mhz", "14200kHz", "0.0142 GHz", "14,2MHz", "1.42e7Hz")],
        *[(x, [7, 14]) for x in ("7MHz 14MHz", "7MHz,14MHz", "7 MHz, 14 MHz,", "7Mc;14000kc")],
        (["14", "MHz", "7", "MHz"], [14, 7]),
        ("7,1MHz,14,2MHz", [7.1, 14.2]),
        ("9MHz : 7MHz : 3", [7, 8, 9]),
        ("7 MHz:8 MHz:2", [7, 8]),
        ("7,5MHz:8,5MHz:2", [7.5, 8.5]),
        ("7MHz:7MHz:1", [7]),
        ("1MHz 7MHz:8MHz:2,14MHz:15MHz:2 21MHz", [1, 7, 8, 14, 15, 21]),
    ],
)
def test_frequencies(words, megahertz):
    assert units.frequencies(words) / 1e6 == pytest.approx(megahertz, rel=1e-15)


@pytest.mark.parametrize(
    ("text", "hertz"),
    [
        ("4.1MHz 8.2MHz 4100kHz 0.0041GHz", [4_100_000, 8_200_000]),
        ("4.1MHz:4.3MHz:3 4.2MHz:4.4MHz:3", [4_100_000, 4_200_000, 4_300_000, 4_400_000]),
        ("0.1Hz:0.5Hz:5", [0.1, 0.2, 0.3, 0.4, 0.5]),
        ("1.00000001MHz 1MHz", [1_000_000.01, 1_000_000]),
    ],
)
def test_frequencies_are_as_typed_and_each_once(text, hertz):
    assert units.frequencies(text).tolist() == hertz


def test_sweeps_that_share_thirds():
    assert len(units.frequencies("1MHz:2MHz:4 1MHz:3MHz:7 1MHz:2MHz:13")) == 13 + 3


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("7 14 MHz", "needs a unit"),
        ("7,14,21MHz", "must be a finite number"),
        ("7MHz14MHz", "put a blank between"),
        ("7MHz-14MHz", "must be positive"),
        ("13.5-15MHz", "needs a unit"),
        ("7MHz:14MHz:1MHz", "START:STOP:POINTS"),
        ("7MHz:8MHz:1", "two different ends"),
        ("7MHz:8MHz", "START:STOP:POINTS"),
        ("7MHz:8MHz:2:3", "START:STOP:POINTS"),
        ("7MHz:7MHz:2", "two different ends"),
        ("1Hz:2Hz:1000000 3Hz", "past the limit"),
    ],
)
def test_frequencies_that_are_refused(text, message):
    with pytest.raises(InputError, match=message):
        units.frequencies(text)


@pytest.mark.parametrize("text", ["75", "75 Ohms", "75Ω"])
def test_ohms(text):
    assert units.ohms("--z0", text) == 75


def test_a_number_keeps_its_digits():
    assert numbers.parse_number("-0,7420d 02").as_tuple() == Decimal("-74.20").as_tuple()


@pytest.mark.parametrize("text", ["13.5-15", "1_000", "inf", "1e999", "1/4", "", "1.2.3"])
def test_what_is_no_number_on_the_command_line(text):
    with pytest.raises(InputError, match="--ratio must be a finite number"):
        numbers.positive("--ratio", text)
