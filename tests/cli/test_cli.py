"""The command's formats, exit codes and manners."""

import csv
import json
import os
import pty
import select
import signal
import subprocess

import pytest

import hodge
from support import ARITHMETICS, HODGE, ROOT, page, reference_rows


def test_a_bare_run_prints_ibms_page():
    done = subprocess.run([*HODGE, "run"], capture_output=True, text=True)
    assert (done.returncode, done.stdout, done.stderr) == (0, page("tai_500_50.s360"), "")


def test_a_deck_from_a_file_or_standard_input(cli):
    deck = ROOT / "transcription" / "appendix_a.deck"
    assert cli("run", deck, "--arithmetic", "ieee32").out == page("tai_500_50.ieee32")
    assert cli("run", "-", stdin=deck.read_text().encode("utf-16")).out == page("tai_500_50.s360")


@pytest.mark.parametrize("arithmetic", ARITHMETICS)
def test_csv_and_json_restore_the_bits(cli, arithmetic):
    result = hodge.run(arithmetic=arithmetic)
    document = json.loads(cli("run", "--arithmetic", arithmetic, "--format", "json").out)
    table = list(
        csv.DictReader(cli("run", "--arithmetic", arithmetic, "--format", "csv").out.splitlines())
    )
    assert (document["arithmetic"], document["inner"], document["current"]) == (
        arithmetic,
        500,
        "tai",
    )
    for rows in (document["results"], table):
        for key, expected in (
            ("half_length", result.half_length),
            ("ratio", result.ratio),
            ("resistance", result.impedance.real),
            ("reactance", result.impedance.imag),
            ("cvn", result.reactions[:, 7]),
        ):
            assert [float(row[key]) for row in rows] == expected.tolist()


def test_warnings_go_to_standard_error(cli):
    done = cli("run", "--inner", 100, "--outer", 100, "--format", "table")
    assert (done.status, len(done.out.splitlines())) == (0, 23)
    assert done.err.startswith("hodge: warning: 22 of 22 results are more than 5%")


def test_omega_gives_the_ratio(cli):
    (row,) = json.loads(cli("impedance", "0,25", "--omega", 10, "--format", "json").out)["results"]
    assert (row["half_length"], row["ratio"]) == (0.25, pytest.approx(74.20658))


def test_a_missing_value_is_never_nan(cli):
    arguments = ("impedance", 0.25, 0.5, "--method", "induced-emf", "--format")
    assert json.loads(cli(*arguments, "json").out)["results"][1]["resistance"] is None
    assert cli(*arguments, "csv").out.splitlines()[2] == "0.5,74.2,,,induced-emf"
    assert cli(*arguments, "table").out.endswith("no value  no value\n")


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("", "required"),
        ("run absent.deck", "cannot read the deck"),
        ("run -", "no data card"),
        ("run --outer 60", "must divide"),
        ("run --lengths 99999999999", "past the limit"),
        ("impedance", "give half-lengths"),
        ("impedance nan", "finite"),
        ("impedance -0.25", "must be positive"),
        ("impedance 0.25 --omega 1e9", "past the limits"),
        ("impedance 0.5 --method induced-emf", "no value"),
        ("impedance 0.25 --ratio 5000 --method trapezoid --arithmetic ieee32", "overflow"),
        ("trace", "required"),
        ("trace 0.25 --arithmetic vax", "unknown arithmetic"),
        ("trace --nth 0", "nth must be positive"),
        ("trace 0.25 --inner 1000000", "past the limit"),
        ("trace 1e-90", "division by zero"),
        ("check -", "no results found"),
        ("check - --tolerance 200%", "tolerance is a fraction"),
    ],
)
def test_bad_input_exits_2(cli, arguments, message):
    done = cli(*arguments.split())
    assert (done.status, done.out) == (2, "")
    assert message in done.err


@pytest.mark.parametrize(
    "command", ["run", "impedance", "trace", "check", "claims", "figures", "exhibit"]
)
def test_help(cli, command):
    assert f"examples:\n  hodge {command}" in cli(command, "--help").out
    assert command in cli("--help").out


def test_the_short_trace_sets_arithmetics_side_by_side(cli):
    lines = cli("trace", "--nth", 5, "--arithmetic", "s360,ieee32").out.splitlines()
    assert len(lines) < 80 and max(map(len, lines)) <= 80
    assert ["H1", "0.249999821", "403FFFFD", "0.25", "3E800000"] in [line.split() for line in lines]
    assert "40400000" in cli("trace", 0.25).out


def test_the_whole_trace_holds_ibms_words(cli):
    table = csv.DictReader(cli("trace", "--nth", 5, "--format", "csv").out.splitlines())
    document = json.loads(cli("trace", "--nth", 5, "--format", "json").out)
    for rows in (table, document["results"]):
        words = {(row["name"], str(row["index"] or "")): row["word"] for row in rows}
        assert len(words) == 41 + 2 * 500 + 15 * 1000 + 6 * 50
        assert all(
            words[x["name"], x["index"]] == x["s360"] for x in reference_rows("words_h025.csv")
        )


def test_a_closed_pipe_ends_quietly():
    read_end, write_end = os.pipe()
    os.close(read_end)
    done = subprocess.run([*HODGE, "run"], stdout=write_end, stderr=subprocess.PIPE)
    os.close(write_end)
    assert (done.returncode, done.stderr) == (141, b"")


@pytest.mark.parametrize("engine", ["fortran", "numpy"])
def test_one_long_length_shows_progress_and_answers_ctrl_c(engine):
    ours, theirs = pty.openpty()
    command = [*HODGE, "run", "--inner", "100000", "--outer", "100000", "--lengths", "1"]
    with subprocess.Popen(
        [*command, "--engine", engine],
        stdout=subprocess.PIPE,
        stderr=theirs,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        try:
            assert select.select([ours], [], [], 60)[0]
            assert b"% done" in os.read(ours, 200)
            process.send_signal(signal.SIGINT)
            assert (process.wait(60), process.stdout.read()) == (130, b"")
            os.write(theirs, b"end")  # so that the read cannot block
            assert b"Traceback" not in os.read(ours, 10_000)
        finally:
            process.kill()
            os.close(ours)
            os.close(theirs)
