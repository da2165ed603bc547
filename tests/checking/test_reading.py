"""hodge check reads tables as they are commonly saved, and refuses what is unclear."""

import io

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import hodge
from hodge.checking.reading import read_sheet
from hodge.checking.submission import Submission

ROWS = [
    [0.05, 1.6475, -1207.7112],
    [0.25, 89.3487, 38.1899],
    [0.3, 194.5, 180.25],
    [0.5, 350.125, -515.0],
]


def table(row, header=""):
    return header + "".join(row.format(*values, i=i) + "\n" for i, values in enumerate(ROWS))


def saved(array, **options):
    file = io.StringIO()
    np.savetxt(file, array, **options)
    return file.getvalue()


def numbers(source):
    found = Submission.of(read_sheet(source), None)
    return np.column_stack([found.h.value, found.values.value]).tolist()


COMPLEX = [[h, complex(r, x)] for h, r, x in ROWS]


@pytest.mark.parametrize(
    "source",
    [
        table("{},{},{}"),
        table("{},{},{}", "h,R,X\n").encode("utf-16"),
        table("{}\t{}\t{}", "Half-length (λ)\tResistance (Ω)\tReactance (Ω)\n"),
        table("{};{};{}", "sep=;\nh;R;X\n").replace(".", ","),
        table("{} {} {}").replace(".", ","),
        table('"{}","{}","{}"', "h,R,X\n").replace(".", ","),
        table('{},{},"{:,}"', "h,R,X\n"),
        table("{2},{0},{1},note", "X_ohms,h/lambda,Re(Z),remark\n"),
        table("{i},{},{},{}", ",h,R,X\n"),
        table('"{i}" {} {} {}', '"h" "R" "X"\n'),
        table("{i} {} {} {}"),
        table("{} {} {} run 7 of 9", "h R X note\n"),
        table("{},74.2,{},{}"),
        table(",{},{},{},,", "My results 2026,,\n,,,\n,h,R,X,,\n") + ",,,\n",
        table("   {:.7e}   {:.7e}  {:.7e}", "% from MATLAB\n"),
        table("{:.7E} {:.7E} {:.7E}").replace("E", "D"),
        table("{} {} {}", "half length (wavelengths)  R (ohm)  X (ohm)\n"),
        table("{},{},{}", "Länge,Widerstand,Blindwiderstand\n").encode("cp1252"),
        table("{},{},{}", "h,R,X\nwavelengths,ohm,ohm\n") + table("", "h,R,X\n"),
        table("| {} | {} | {} |", "| h | R | X |\n|---|---|---|\n"),
        table("{},{}{:+}i", "h,Z\n"),
        table("{}  {} + {}i").replace("+ -", "- "),
        table("{},{},{}").replace("-", "\u2212"),
        saved(ROWS),
        saved(ROWS, header="h,R,X"),
        saved(ROWS, header="h R X", delimiter=","),
        saved(np.transpose(ROWS), delimiter=","),
        saved(COMPLEX),
        str(ROWS).encode(),
        "".join(
            f"{name},{','.join(map(str, row))}\n"
            for name, row in zip("hRX", np.transpose(ROWS).tolist(), strict=True)
        ),
        np.array(ROWS),
        COMPLEX,
        dict(zip("hRX", np.transpose(ROWS), strict=True)),
        [dict(zip(("half_length", "resistance", "reactance"), row, strict=True)) for row in ROWS],
    ],
    ids=lambda source: repr(source)[:50],
)
def test_forms_of_one_table(source):
    assert numbers(source) == ROWS


def test_settings_in_a_comment_are_used():
    z = hodge.impedance(0.25, 300, current="storer")
    assert (
        hodge.check(f"# ratio = 300, current: Storer\n0.25 {z.real} {z.imag}\n").verdict
        == "converged"
    )


def test_a_row_with_no_value_is_wrong():
    report = hodge.check("h,R,X\n0.25,89.3487,38.1899\n0.3,,\n")
    assert [row.half_length for row in report.worst if not row.within] == [0.3]


def test_a_row_of_totals_is_skipped_aloud():
    with pytest.warns(hodge.InputWarning, match="line 6 is not a result"):
        assert numbers(table("{},{},{}", "h,R,X\n") + "Total,635.6,-1504.3\n") == ROWS


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("\n", "no results found"),
        ("h,R,X\n", "no rows"),
        (
            "h,R,X\n0.05,1.6,-1207\n0.25,#DIV/0!,38\n",
            "line 3, resistance: '#DIV/0!' is not a number",
        ),
        ("h,R,X\n0.05,1.6,-1207\n0.25,89.3\n", "line 3, reactance: the value is missing"),
        ("h,R,X\n#DIV/0!,1.6,-1207\n0.25,89.3,38.2\n", "line 2, half_length"),
        ("h,R,X\nabout 0.05,1.6,-1207\n0.25,89.3,38.2\n", "line 2, half_length"),
        ("h,R,X\n0.25,89.3,38.2\n#N/A,#N/A,#N/A\n", "line 3, resistance: '#N/A'"),
        ("h R X\n0.25 74.2 89.3 38.2\n", "line 2: 4 values under 3 headings"),
        ("0.05,1.6x,-1207\n0.25,89.3,38.2\n", "line 1, resistance"),
        ("0.05,1.6,-1207\n0.2O,89.3,38.2\n", "line 2, half_length"),
        ("h,R,X\n0,05,1,6,-1207,7\n", "6 values under 3 headings"),
        ("0.1 2 3 4 5\n0.2 3 4 5 6\n", "cannot tell which of 5 columns"),
        ("-1207,1.6,0.05\n", "not a positive number"),
        ("h,R,X,inner\n0.1,7,-536,500\n0.2,41,-106,200\n", "the rows differ in inner"),
        ('{"results": [\n', "not valid JSON"),
        ('{"results": [{"h": 1}]}\n', "no resistance"),
    ],
)
def test_refusals(text, message):
    with pytest.raises(hodge.InputError, match=message):
        hodge.check(text)


pieces = st.sampled_from(
    [
        *',,;;\t  \n\n\n"#[]{}():=',
        *"h R X Z name value word RF H1= RESISTANCE= ratio results".split(),
        *"0.25 0.5 89.3 -38.2 1e400 nan 0 1 2+3j 4120000F".split(),
    ]
)


@pytest.mark.filterwarnings("ignore::hodge.HodgeWarning")
@settings(max_examples=400)
@given(
    st.sampled_from(["", "h,R,X\n", "0.25,89.3,38.2\n", "name,index,value\n"]),
    st.lists(pieces, max_size=14),
)
def test_anything_is_judged_or_refused_cleanly(start, rest):
    try:
        report = hodge.check((start + "".join(rest)).encode(), inner=4, outer=2, tolerance=0.1)
    except hodge.InputError as refusal:
        assert len(str(refusal)) > 20
    else:
        assert str(report).startswith(("PASS", "FAIL"))
