"""`hodge figures` and `hodge.figure`."""

import re

import numpy as np
import pytest
from matplotlib.figure import Figure
from matplotlib.text import Text

import hodge
from hodge.study.figures import FIGURES
from support import page

THESIS = [f"figure-6.{number}" for number in range(1, 7)]
OURS = ["error-against-grid", "rounding-against-grid", "why-it-matters"]


def ends_of_a_curve(method, longest):
    h = np.array([0.05, longest])
    return h, hodge.impedance(h, method=method)


def test_every_curve_is_there_and_differs_from_the_others_in_grey(monkeypatch):
    # Fewer points on each curve, for speed.
    monkeypatch.setattr("hodge.study.figures.grids._INNER_STEPS", (100, 200))
    monkeypatch.setattr("hodge.study.figures.grids._REFINED_GRIDS", ((200, 100), (500, 100)))
    monkeypatch.setattr("hodge.study.figures.thesis.impedance_curve", ends_of_a_curve)
    lines = []
    for drawing in FIGURES[:-1]:
        drawing.draw(canvas := Figure())
        (axes,) = canvas.axes
        lines.append(axes.lines)
        assert "(" in axes.get_ylabel() and axes.get_xlabel()
        styles = {(line.get_linestyle(), line.get_marker()) for line in axes.lines}
        assert len(styles) == len(axes.lines)
    assert [len(drawn) for drawn in lines] == [3, 3, 2, 2, 4, 4, 4, 3]
    # Chapter VI takes Harrington's currents to h = 1.4.
    assert [line.get_xdata()[-1] for line in lines[4]] == pytest.approx([1.4] * 4, abs=1e-5)


def test_a_figure_has_ibms_points_and_shows_in_a_notebook():
    drawn = hodge.figure("6.4")
    printed = [float(x) for x in re.findall(r"REACTANCE= *(\S+)", page("tai_200_100.s360"))]
    assert isinstance(drawn, Figure)
    assert drawn.axes[0].lines[0].get_ydata() == pytest.approx(printed, abs=1e-8, rel=0)
    assert drawn._repr_png_().startswith(b"\x89PNG")  # which Jupyter calls


def test_why_it_matters_shows_both_findings():
    drawn = hodge.figure("why-it-matters")
    pages = [page(f"tai_500_50.{name}").splitlines() for name in ("s360", "s370")]
    changed = sum(a != b for a, b in zip(*pages, strict=True))
    assert any(f"{changed} of the 88" in text.get_text() for text in drawn.findobj(Text))
    error = {line.get_label(): dict(line.get_xydata()) for line in drawn.axes[-1].lines}
    assert error["s360"][5000] > error["s360"][500] > error["s360"][700]
    assert error["ieee32"][5000] < error["ieee32"][700] < error["ieee32"][500]


@pytest.mark.parametrize("name", ["6.7", "", "6", None, ["6.1"]], ids=repr)
def test_an_unknown_name_gets_the_list(name):
    with pytest.raises(hodge.InputError, match=r"unknown figure .* 6\.6, .* why-it-matters"):
        hodge.figure(name)


def test_the_files_keep_their_names():
    assert [drawing.name for drawing in FIGURES] == THESIS + OURS


@pytest.mark.parametrize(("form", "start"), [("svg", b"<?xml"), ("png", b"\x89PNG")])
def test_a_figure_is_written(cli, tmp_path, monkeypatch, form, start):
    for module in ("cli", "study"):  # one is enough
        monkeypatch.setattr(f"hodge.{module}.figures.FIGURES", FIGURES[:1])
    path = tmp_path / "new" / f"figure-6.1.{form}"
    assert cli("figures", path.parent, "--format", form).out == f"{path}\n"
    assert path.read_bytes().startswith(start)
