"""A slip on the command line gets a next step, and the step works."""

import re

import pytest

import hodge


@pytest.mark.parametrize(
    "grid", ["--inner 75", "--outer 7", "--inner 30", "--outer 300", "--inner 90 --outer 60"]
)
def test_the_grid_that_an_error_advises_gives_sound_results(grid, cli):
    refused = cli("run", *grid.split())
    assert refused.status == 2
    advice = re.search(r"try (--inner \d+ --outer \d+)", refused.err)[1]
    followed = cli("run", *advice.split())
    assert (followed.status, followed.err) == (0, "")  # so no result is 5% off


def test_run_takes_a_ratio_for_the_thesiss_card(cli):
    assert cli("run", "--ratio", "100.3").out == hodge.run("6.283185 0 100.3 1").printout()
    assert cli("run", "--ratio", "74.2").out == cli("run").out
    both = cli("run", "my.deck", "--ratio", "100")
    assert both.status == 2 and "not allowed with" in both.err


@pytest.mark.parametrize("names", ["s360 s370 ieee32", "s360, s370,ieee32"])
def test_trace_takes_arithmetics_parted_by_blanks(names, cli):
    expected = cli("trace", 0.25, "--arithmetic", "s360,s370,ieee32").out
    assert "ieee32" in expected
    assert cli("trace", "--arithmetic", *names.split(), 0.25).out == expected


def test_hodge_alone_lists_the_commands(cli):
    done = cli()
    assert done.status == 2
    assert re.search(r"run +run the 1967 job", done.err) and "exhibit" in done.err


def test_another_commands_option_says_where_it_belongs(cli):
    done = cli("impedance", 0.25, "--nth", 5)
    assert done.status == 2
    assert "--nth is an option of hodge trace, hodge check; see hodge impedance --help" in done.err


def test_advice_is_in_the_callers_own_syntax(cli):
    assert "Use --inner 500 --outer 100, or" in cli("trace", 0.25, "--inner", 100).err
    with pytest.warns(hodge.AccuracyWarning, match=r"Use inner=500, outer=100, .*hodge\.impedance"):
        hodge.trace(0.25, inner=100)
