"""A result and a trace in a notebook: repr, HTML, to_frame and ==."""

import re
import sys
from functools import partial

import pytest

import hodge
from displays import as_csv, cells, displayed
from support import any_accuracy, output_of, reference_rows

OWN = "sin(x), h*h - z*z"


def test_a_repr_is_one_line():
    settings = "s360, grid 500/50, current 'tai'"
    assert repr(hodge.run()) == f"<Result: 22 lengths, h = 0.05 to 1.1, h/a = 74.2; {settings}>"
    # IBM's page has H1 = 0.24999982, R = 89.34873962 and X = 38.18988037.
    assert repr(hodge.trace(nth=5)) == (
        f"<Trace: h = 0.24999982, h/a = 74.2, Z = 89.3487+38.1899j ohm; {settings}>"
    )


def test_the_thesis_job_is_shown_whole_as_the_command_shows_it(cli):
    printed = [
        re.split(r"  +", x.strip()) for x in cli("run", "--format", "table").out.splitlines()
    ]
    assert [row[1:] for row in cells(displayed(hodge.run()))] == printed


@any_accuracy
def test_a_long_job_shows_its_ends():
    deck = "6.283185 0 74.2 0\n" * 99 + "6.283185 0 50 1"
    result = hodge.run(deck, inner=2, outer=2, lengths=20, arithmetic="ieee64")
    _, *rows = cells(displayed(result))
    assert [row[0] for row in rows] == "0 1 2 3 4 ⋮ 1995 1996 1997 1998 1999".split()
    assert rows[-1][1:3] == ["1.00000000", "50"]
    assert repr(result).startswith("<Result: 2,000 lengths, h = 0.05 to 1, h/a = 50 to 74.2;")


def test_a_trace_shows_every_variable_with_ibms_word():
    traced = hodge.trace(nth=5)
    shown = {row[0].split(" of ")[0]: row[2] for row in cells(displayed(traced))}
    assert {label.removesuffix("(1)") for label in shown} == {"name", *traced}
    ibm = {
        row["name"] + "(1)" * bool(row["index"]): row["s360"]
        for row in reference_rows("words_h025.csv")
        if row["index"] in ("", "1") and row["name"] in traced
    }
    assert len(ibm) > 20 and ibm.items() <= shown.items()


@pytest.mark.parametrize("compute", [partial(hodge.run, lengths=1), partial(hodge.trace, 0.25)])
def test_a_currents_name_stays_text(compute):
    def current(z, h):
        return h - z

    current.__name__ = "<script>alert(1)</script> & <b>$x$"
    result = compute(current=["sin(x)", current])
    assert current.__name__ in displayed(result).find("p").text
    assert set(result.to_frame()["current"]) == {f"sin(x), {current.__name__}"}


@pytest.mark.parametrize("options", [{}, {"current": OWN, "arithmetic": "ieee64", "inner": 400}])
def test_a_frame_is_the_commands_csv(cli, options):
    flags = ["--format=csv", *(f"--{name}={value}" for name, value in options.items())]
    assert as_csv(hodge.run(**options).to_frame()) == cli("run", *flags).out
    assert as_csv(hodge.trace(0.25, **options).to_frame()) == cli("trace", 0.25, *flags).out


def test_a_frame_is_the_users_to_change():
    result = hodge.run(lengths=1)
    frame = result.to_frame()
    frame.loc[0, "resistance"] = 0
    assert result == hodge.run(lengths=1)


def test_without_pandas_the_extra_is_named(monkeypatch):
    monkeypatch.setitem(sys.modules, "pandas", None)
    for result in (hodge.run(lengths=1), hodge.trace(0.25)):
        with pytest.raises(ImportError, match=r"needs pandas.*'\.\[notebook\]'"):
            result.to_frame()


def test_a_run_and_its_display_import_no_notebook_library():
    script = """
import sys, hodge
hodge.run()._repr_html_()
print({"pandas", "IPython", "matplotlib"} & set(sys.modules))
"""
    assert output_of(sys.executable, "-c", script) == "set()\n"


def test_traces_are_equal_when_their_values_are():
    traced = hodge.trace(0.25)
    assert traced == hodge.trace(0.25) == hodge.trace(0.25, engine="numpy") == dict(traced)
    others = [
        hodge.trace(nth=5),
        hodge.trace(0.25, arithmetic="s370"),
        hodge.trace(0.25, inner=400),
        dict(traced) | {"RF": traced["RF"][::-1]},
        {},
        None,
    ]
    assert [traced == other for other in others] == [False] * len(others)


def test_results_are_equal_when_their_values_are_and_can_be_hashed():
    result, twin = hodge.run(lengths=2), hodge.run(lengths=2, engine="numpy")
    assert result == twin and {result: "found"}[twin] == "found"
    others = [hodge.run(lengths=3), hodge.run(lengths=2, arithmetic="s370"), None]
    assert [result == other for other in others] == [False] * len(others)
