"""An array's result in a notebook: repr, HTML and to_frame."""

import sys

import numpy as np
import pytest

import hodge
from displays import as_csv, cells, displayed
from support import ROOT

YAGI = ROOT / "docs" / "examples" / "yagi.nec"
TWO_SOURCES = """CM <script>alert(1)</script>
GW 1 21 0 0 -0.24 0 0 0.24 0.001
GW 2 21 0.5 0 -0.24 0.5 0 0.24 0.001
GE
EX 0 1 11
EX 0 2 11
FR 0 3 0 0 290 10
"""


def test_a_long_sweep_has_a_short_repr_and_shows_its_ends():
    result = hodge.array(YAGI, frequency=np.linspace(144e6, 148e6, 41))
    assert repr(result) == (
        "<ArrayResult: 41 frequencies, 144 to 148 MHz, 1 source; current 'king-root'>"
    )
    _, *rows = cells(displayed(result))
    assert [row[0] for row in rows] == "0 1 2 3 4 ⋮ 36 37 38 39 40".split()


def test_the_table_has_the_commands_numbers(cli):
    printed = cli("array", "-", stdin=TWO_SOURCES.encode()).out.splitlines()[2:]
    _, *rows = cells(displayed(hodge.array(TWO_SOURCES)))
    assert [row[1:] for row in rows] == [line.split()[:5] for line in printed]


def test_a_frame_is_the_commands_csv(cli):
    printed = cli("array", "-", "--format=csv", "--z0=75", stdin=TWO_SOURCES.encode()).out
    assert as_csv(hodge.array(TWO_SOURCES).to_frame(z0=75)) == printed


def test_users_text_never_becomes_markup():
    def current(z, h):
        return h - z

    current.__name__ = "<b>mine</b> & $x$"
    shown = displayed(hodge.array(TWO_SOURCES, current=["sin(x)", current]))
    assert current.__name__ in shown.find("p").text
    assert not list(shown.iter("script"))


def test_without_pandas_the_extra_is_named(monkeypatch):
    monkeypatch.setitem(sys.modules, "pandas", None)
    with pytest.raises(ImportError, match=r"needs pandas.*'\.\[notebook\]'"):
        hodge.array(YAGI).to_frame()
