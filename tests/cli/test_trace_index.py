"""hodge trace --index shows that entry of each table."""

import pytest

from support import reference_rows

IBM = {f"{row['name']}({row['index']})": row["s360"] for row in reference_rows("words_h025.csv")}


@pytest.mark.parametrize(
    ("index", "shown"),
    [
        (None, ["SN(1)", "SN(500)", "RF(1)", "RF(1000)", "RUMN(1)"]),
        (37, ["SN(37)", "SN(500)", "RF(37)", "RF(1000)", "RUMN(37)"]),
        (1000, ["SN(500)", "RF(1000)", "RUMN(50)"]),  # a shorter table shows its last
    ],
)
def test_the_entries_are_ibms(cli, index, shown):
    lines = cli("trace", "--nth", 5, *(["--index", index] if index else [])).out.splitlines()
    rows = [line.split() for line in lines if line.startswith(("SN(", "RF(", "RUMN("))]
    assert [(label, word) for label, _, word in rows] == [(label, IBM[label]) for label in shown]


@pytest.mark.parametrize(("index", "message"), [(0, "be positive"), (1001, "limit of 1,000")])
def test_an_index_outside_every_table(cli, index, message):
    done = cli("trace", 0.25, "--index", index)
    assert (done.status, done.out) == (2, "")
    assert message in done.err


def test_an_index_that_a_format_cannot_use_is_named(cli):
    assert "--index is not used" in cli("trace", 0.25, "--index", 3, "--format", "csv").err
    assert cli("trace", 0.25, "--format", "csv").err == ""
