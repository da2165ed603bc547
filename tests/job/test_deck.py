"""Cards as people type or save them give the clean card's values, or a clear refusal."""

import io
from decimal import Decimal

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import hodge
from hodge.job.deck import read_deck
from support import ROOT, any_accuracy, page

DECK = ROOT / "transcription" / "appendix_a.deck"
CARD = DECK.read_text().rstrip("\n")
THESIS = [(Decimal("6.283185"), 0, Decimal("74.2"))]


def values(source):
    return [(card.topi, card.h1, card.ratio) for card in read_deck(source)]


@pytest.mark.parametrize(
    "text",
    [
        CARD,
        CARD + "  HODGE001",
        CARD + "  00000010",
        CARD[:60] + " " * 12 + "00000010",
        "6.283185 0 74.2 1".ljust(72) + "00000010",
        f"{'6.283185':>20}{'':20}{'74.2':>20}{1:10}",
        f"{'6.283185':>20}{'0.0':20}{'74.2':20}1",
        "6.2831850000000000000.00000000000000000074.20000000000000000         1",
        f"{'6,283185':20}{'0,0':20}{'74,2':20}{1:10}",
        "6.283185 0.0 74.2 10000",
        "6.283185 0 74.2",
        "   6.283185\t0\t74.2\t1\t\t",
        "6.283185\t\t74.2\t1",
        "6.283185\t\t0.0\t\t74.2\t\t1",
        "6.283185,0,74.2,1,,",
        ",6.283185,0,74.2,1",
        "6.283185, 0.0, 74.2, 1",
        "6.283185,0 74.2 1",
        "6.283185,,74.2,1",
        "6.283185;;74.2",
        "6,283185;0;74,2;1",
        "6,283185 0,0 74,2 1",
        "6,283185\t0\t74,2\t1",
        "6,283185, 0,0, 74,2, 1",
        '"6,283185","0","74,2","1"',
        '"6.283185" "0" "74.2" "1"',
        "0.6283185D+01 0d0 7.42E1 +1",
        " ".join(f"{x:.18e}" for x in (Decimal("6.283185"), 0, Decimal("74.2"), 1)),
        "6.283185\xa00\xa074.2",
        "6.283185 0 74.2 1  # the thesis's card",
        f"\n\nHodge's job of 1967\nTOPI H1 RATIO NO\n/DATA\n{CARD}\n/*\n\n",
        f"1967 thesis, h/a 74.2\n{CARD}",
        "ratio,topi,h1\n74.2,6.283185,0",
        "job,TOPI,H1,RATIO,NO,remark\nfirst,6.283185,0,74.2,1,the thesis card",
        ",TOPI,H1,RATIO\n,6.283185,0,74.2",
        "Cards of TOPI H1 RATIO follow\n６.２８３１８５ 0 74.2",
        "sep=;\r\nTOPI;H1;RATIO;NO\r\n6,283185;0;74,2;1\r\n;;;\r\n\x1a",
        f"title\r{CARD}\r",
    ],
)
def test_forms_of_the_thesis_card(text):
    assert values(text.encode()) == THESIS


@pytest.mark.parametrize(
    "encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252", "cp037"]
)
def test_encodings(encoding):
    assert values(f"Dipôle\r\n{CARD}\r\n".encode(encoding)) == THESIS


@pytest.mark.parametrize("encoding", ["cp037", "cp500", "ascii"])
def test_records_of_80_bytes(encoding):
    cards = ["/DATA", CARD[:60].ljust(72) + "SEQ00010", CARD.ljust(72) + "SEQ00020"]
    assert values("".join(card.ljust(80) for card in cards).encode(encoding)) == THESIS * 2


def test_every_kind_of_source_runs_the_job():
    for source in (
        DECK,
        str(DECK),
        CARD,
        CARD.encode(),
        io.StringIO(CARD),
        io.BytesIO(CARD.encode()),
    ):
        assert hodge.run(source).printout() == page("tai_500_50.s360")


def test_each_card_starts_afresh():
    both = hodge.run("6.283185 0.5 50 0\n6.283185 0 74.2 1\n")
    assert both.printout() == hodge.run("6.283185 0.5 50").printout() + page("tai_500_50.s360")


@pytest.mark.parametrize(
    ("text", "ratio", "note"),
    [
        (f"{'6.283185':20}{'0':20}{'74':20}{1:10}", 74, r"RATIO: read as 74\..*7\.4e\+19"),
        ("6.283185 74 10000", 74, "H1 is taken as blank"),
        ("6.283185 0 74 1\n6.283185 0 50 1\n6.283185 0 x", 74, "2 cards were not run, from line 2"),
        ("6.283185 0 74 0\nsome words", 74, "line 2 is not a card"),
    ],
)
def test_notes(text, ratio, note):
    with pytest.warns(hodge.InputWarning, match=note):
        assert values(text.encode()) == [(Decimal("6.283185"), 0, ratio)]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "no data card"),
        ("just words", "no data card"),
        ("\n6.283185 0 7A.2 1", "line 2, RATIO: '7A.2' is not a number"),
        ("6.28x185 0 74.2 1", "line 1, TOPI: .* not a number"),
        ("pi 0 74.2 0\n6.283185 0 74.2 1", "line 1, TOPI: .* not a number"),
        ("6.283185 nan 74.2 1", "H1: 'nan' is not finite"),
        ("6.283185 0 inf 1", "RATIO: 'inf' is not finite"),
        ("6.283185 0 1e999 1", "RATIO: .* not finite"),
        ("6.283185 0 -74.2 1", "RATIO: -74.2 is not positive"),
        ("6.283185 0 0 1", "RATIO: 0 is not positive"),
        ("0 0 74.2 1", "TOPI: 0 is not positive"),
        ("6.283185 -0.05 74.2 1", "H1: .* first half-length"),
        ("6.283185 -0.049999999 74.2 1", "H1: the first half-length.* not positive in s360"),
        (",0.1,74.2,0", "TOPI: the value is missing"),
        ("6.283185 0", "RATIO: the value is missing"),
        ("6.283185 0 74.2 1.5", "NO: 1.5 is not a whole number"),
        ("6,283185,0,74,2,1", "6 values where a card has four"),
        ("6.283185 0 1,500 1", "RATIO: '1,500' is ambiguous"),
        ("6.283185 0 1e76 1", "line 1, RATIO: 1e.76 overflows s360"),
        ("PK\x03\x04\x00\x00 a spreadsheet", "not a text file"),
    ],
)
def test_refusals(text, message):
    with pytest.raises(hodge.InputError, match=message):
        hodge.run(text.encode())


def test_a_missing_file_is_named(tmp_path):
    with pytest.raises(hodge.InputError, match=r"cannot read the deck .*absent\.deck"):
        hodge.run(str(tmp_path / "absent.deck"))


@any_accuracy
def test_long_decimals_are_not_rounded_twice():
    def ratio(text, arithmetic):
        return hodge.run(f"6.283185 0 {text} 1", arithmetic=arithmetic, lengths=1).ratio[0]

    assert ratio("63.99999999999999999", "s360") == 64 - 2**-16
    assert ratio("64.00000381469726563", "ieee32") == 64 + 2**-17  # just above a tie


numbers = st.decimals("0.001", "19", places=4)


@given(
    numbers,
    numbers,
    numbers,
    st.sampled_from([" ", "   ", "\t", ",", ", ", ";", " ; "]),
    st.integers(0, 22),
)
def test_any_spacing_gives_the_values_typed(topi, h1, ratio, separator, width):
    text = separator.join(str(x).rjust(width) for x in (topi, h1, ratio))
    assert values(text.encode()) == [(topi, h1, ratio)]


pieces = st.sampled_from([*'0123456789.,;+-eED \t\n"/#', "74.2", "6.283185", " " * 19, "nan", "H1"])


@pytest.mark.filterwarnings("ignore::hodge.HodgeWarning")
@settings(max_examples=600)
@given(st.binary(max_size=170) | st.lists(pieces, max_size=30).map(lambda x: "".join(x).encode()))
def test_anything_is_read_or_refused_cleanly(data):
    try:
        result = hodge.run(data, inner=4, outer=2, lengths=1)
    except hodge.InputError as refusal:
        assert len(str(refusal)) > 20
    else:
        assert (result.cards > 0).all() and abs(result.impedance).max() < float("inf")
