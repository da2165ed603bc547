"""hodge check on intermediates: the first departure, and its size."""

import numpy as np
import pytest

import hodge
from hodge import s360
from support import ARITHMETICS, REFERENCE


@pytest.mark.parametrize("form", ["table", "csv", "json"])
def test_our_own_traces_are_identical(cli, form):
    settings = "--ratio 50 --current storer --inner 40 --outer 8 --arithmetic all --format"
    report = hodge.check(cli("trace", 0.3, *settings.split(), form).out)
    assert (report.verdict, report.arithmetics) == ("identical", ARITHMETICS)


def test_ibms_words_are_identical():
    report = hodge.check(REFERENCE / "words_h025.csv")
    assert (report.arithmetics, report.compared) == (("s360", "s370"), 6450)


@pytest.mark.parametrize("columns", ["value", "word", "value,word"])
def test_the_first_departure_in_any_order_of_rows(columns):
    trace = hodge.trace(nth=5)
    words = {name: s360.to_word(np.ravel(trace[name])) for name in ("RESIST", "CUMN", "CF", "H1")}
    words["CF"][[36, 80]] -= np.array([3, 900], np.uint32)
    words["RESIST"] += 1
    row = {"value": "{0:.9g}", "word": "{1:08X}", "value,word": "{0!r},{1:08X}"}[columns]
    text = f"name,index,{columns}\n" + "".join(
        f"{name},{index},{row.format(float(s360.to_float(word)), word)}\n"
        for name, column in words.items()
        for index, word in enumerate(column.tolist(), 1)
    )
    report = hodge.check(text)
    assert not report
    # CF(37) is negative, so a smaller word is a larger number.
    assert (report.departure.name, report.departure.index, report.departure.ulps) == ("CF", 37, 3)
    assert "from s360 is CF(37), by +3 units in the last place" in str(report)


def test_a_decimal_is_checked_beside_a_right_word():
    report = hodge.check("name,value,word\nH1,0.25,40400000\nDZ2,0.00500001,3F147AE1\n")
    assert report.departure.name == "DZ2"


def test_a_part_with_no_length_or_arithmetic():
    # From IBM's page and its words.
    report = hodge.check("RF(1) = -165.875\nRESIST = 89.3487396\nREACT 4226309C\n")
    assert (report.arithmetics, report.settings["half_length"]) == (("s360",), 0.249999821)
    assert not hodge.check("RESIST = 89.3487396\n", nth=6)


def test_a_rewrite_that_regroups_a_sum_is_caught_there():
    trace = hodge.trace(0.25, arithmetic="ieee32")
    mine = {name: trace[name] for name in ("H1", "SN", "RF")}
    currents = np.concatenate([trace["SN"][:1], 2 * trace["SN"][1:]])
    mine["RUMN"] = np.sum((trace["RF"][:500] * currents).astype(np.float32))
    report = hodge.check(mine)
    assert (report.departure.name, report.departure.index) == ("RUMN", 1)
    assert "from ieee32" in report.summary
    assert hodge.check(mine, tolerance=1e-5).verdict == "rounding"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("RF,0,1.0", "index that counts from 1"),
        ("RF,1001,1.0", "give the trace's --inner"),
        ("RF,1,abc", "not a number"),
        ("RF,1,", "no value"),
        ("Q,1,1.0", "none of the names"),
    ],
)
def test_refusals(text, message):
    with pytest.raises(hodge.InputError, match=message):
        hodge.check(f"name,index,value\n{text}\n")
