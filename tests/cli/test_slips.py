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


@pytest.mark.parametrize(
    ("command", "stdin", "advice"),
    [
        ("run 0.25", b"", "use hodge impedance 0.25 --method trapezoid"),
        ("run --arithmetic s360 s370", b"", "Give one arithmetic, as --arithmetic s370"),
        ("impedance 10m", b"", "give --length, --radius and --frequency"),
        (
            "impedance 0.25 --current king --arithmetic s360",
            b"",
            "currents; leave --arithmetic out",
        ),
        ("run -", b"CE\nGW 1 21 0 0 -.49 0 0 .49 .002\nEX 0 1 11\n", "give it to hodge array"),
        ("array -", b"6.283185 0.0 74.2 1\n", "give a 1967 card to hodge run"),
    ],
)
def test_what_is_given_in_the_wrong_place_is_sent_to_the_right_one(cli, command, stdin, advice):
    done = cli(*command.split(), stdin=stdin)
    assert done.status == 2
    assert advice in done.err


def test_the_table_says_when_two_rows_are_halves_of_one_impedance(cli):
    vee = b"GW 1 10 0 0 0 .3 0 .4 .001\nGX 1 001\nFR 0 1 0 0 146\nEX 0 1 1 0 1\n"
    assert "sum of their rows" in cli("array", "-", stdin=vee + b"EX 0 2 1 0 -1").out
    assert "sum of their rows" not in cli("array", "-", stdin=vee).out
