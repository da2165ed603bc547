"""The claims, the figures and the exhibit."""

import json
import re
import sys
from xml.etree import ElementTree

import numpy as np
import pytest

import hodge
from browser import chromium
from hodge.formats.files import write_whole
from hodge.study import claims, figures
from hodge.study.exhibit import build_exhibit
from hodge.study.scale import verdict, verdict_on_scale
from support import ROOT, page, program, reference_rows


@pytest.mark.parametrize(
    ("words", "figures", "verdict"),
    [
        # The figures come from programs written apart from this one: a quadrature, and the sums.
        ("Omega", ["9.9998"], "holds"),
        ("hardly resembles", ["177%"], "holds"),
        ("very slightly", ["2.1% and 0.09%"], "depends on the reading"),
        ("fall between", ["at 17 and 20"], "holds in part"),
        ("then diverge", ["169% at 0.95"], "depends on the reading"),
        ("fourth digit", ["only 8 of 44", "140 units", "44 of 44"], "does not hold"),
        ("Table 7.1", ["1,200, 6,000 and 12,000"], "holds"),
    ],
)
def test_claims(cli, words, figures, verdict):
    results = json.loads(cli("claims", "--format", "json").out)["results"]
    (claim,) = [one for one in results if words in one["claim"]]
    assert claim["verdict"].partition(":")[0] == verdict
    assert all(figure in claim["measured"] for figure in figures)


@pytest.mark.parametrize(
    ("apart", "expected"),
    [
        ([0.02, 0.024], "holds"),
        ([0.02, 0.03], "it holds on our scale, but holds in part if close is 2.5% (the figure)"),
        ([0.06, 0.09], "it does not hold on our scale, but holds if close is 10% (the figure)"),
        ([0.02, 0.11], "holds in part"),
    ],
)
def test_a_verdict_says_when_it_depends_on_the_reading(apart, expected):
    found = verdict_on_scale(lambda scale: [np.array(apart) < scale.close], "the figure")
    assert found == ("depends on the reading: " if "scale" in expected else "") + expected


def test_a_claim_is_as_strong_as_its_weakest_part():
    assert verdict([True] * 20, [True, False, False]) == "does not hold"


def test_a_verdict_follows_the_measurement(monkeypatch):
    real = claims.sums
    monkeypatch.setattr(
        claims, "sums", lambda grid, name: real(grid, name.replace("s360", "ieee32"))
    )
    assert claims._precision().verdict == "holds"


def test_hodges_points_are_ibms_and_every_curve_is_there():
    from matplotlib.figure import Figure

    lines = {}
    for name, _, _, plot in figures._contents():
        plot(axes := Figure().subplots())
        lines[name] = axes.lines
        assert "(" in axes.get_ylabel() and axes.get_xlabel()
        assert len({(line.get_linestyle(), line.get_marker()) for line in axes.lines}) == len(
            axes.lines
        )
    assert [len(drawn) for drawn in lines.values()] == [3, 3, 2, 2, 4, 4, 4, 3]
    printed = [float(x) for x in re.findall(r"REACTANCE= *(\S+)", page("tai_200_100.s360"))]
    assert lines["figure-6.4"][0].get_ydata() == pytest.approx(printed, abs=1e-8, rel=0)
    assert [line.get_xdata()[-1] for line in lines["figure-6.5"]] == pytest.approx(
        [1.4] * 4, abs=1e-5
    )


@pytest.mark.parametrize("form", ["svg", "png"])
def test_figures_are_written(cli, tmp_path, form):
    assert cli("figures", tmp_path / "new", "--format", form).status == 0
    paths = list((tmp_path / "new").iterdir())
    assert [path.suffix for path in paths] == [f".{form}"] * 8
    for path in paths:
        if form == "svg":
            assert ElementTree.parse(path).getroot().tag.endswith("svg")
        else:
            assert path.read_bytes().startswith(b"\x89PNG")


def test_a_missing_extra_is_named(cli, tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "jinja2", None)
    done = cli("exhibit", tmp_path / "page.html")
    assert (done.status, list(tmp_path.iterdir())) == (2, [])
    assert "pip install '.[plot]'" in done.err


def test_a_failed_write_leaves_the_old_file(tmp_path, monkeypatch):
    def full_disk(path, content):
        path.write_text("half")
        raise OSError(28, "No space left on device")

    (path := tmp_path / "page.html").write_text("old")
    monkeypatch.setattr(type(path), "write_bytes", full_disk)
    with pytest.raises(hodge.InputError, match="No space left"):
        write_whole(path, b"new")
    assert (list(tmp_path.iterdir()), path.read_text()) == ([path], "old")


@pytest.fixture(scope="module")
def exhibit(tmp_path_factory):
    path = tmp_path_factory.mktemp("exhibit") / "hodge.html"
    path.write_text(build_exhibit(), "utf-8")
    return path


@pytest.fixture(scope="module")
def browser():
    with chromium(program("chromium")) as running:
        yield running


@pytest.fixture
def tab(browser, exhibit):
    tab, complaints = browser.new_page(), []
    tab.on("console", lambda message: complaints.append(message.text))
    tab.on("pageerror", complaints.append)
    tab.on(
        "request",
        lambda x: x.url.startswith(("data:", exhibit.as_uri())) or complaints.append(x.url),
    )
    tab.goto(exhibit.as_uri())
    yield tab
    tab.close()
    assert complaints == []


def cells(tab, label, arithmetic):
    return tab.locator(f'[data-variable="{label}"][data-arithmetic="{arithmetic}"] td')


def test_the_exhibit_is_small_and_whole(exhibit, tab):
    assert exhibit.stat().st_size < 2_000_000
    assert tab.evaluate("[...document.images].map(image => image.naturalWidth > 0)") == [True] * 9
    assert tab.locator("#claims li").count() == 13
    source = (ROOT / "transcription" / "appendix_a.f90").read_text()
    statements = re.sub(
        r"! == \S+", "", source[source.index("! == card") : source.index("! == added")]
    )
    assert " ".join(tab.locator("pre").all_text_contents()).split() == statements.split()


def test_choosing_a_length_shows_its_values(tab):
    for arithmetic in ("s360", "s370", "ieee32"):
        printed = re.findall(r"RESISTANCE= *(\S+)", page(f"tai_500_50.{arithmetic}"))
        for nth in (1, 12, 22):
            tab.select_option("#length", str(nth))
            shown = float(cells(tab, "RESIST", arithmetic).first.inner_text())
            assert shown == pytest.approx(float(printed[nth - 1]), rel=1e-8)
    tab.select_option("#length", "5")
    ibm = {
        f"{x['name']}({x['index']})".removesuffix("()"): x for x in reference_rows("words_h025.csv")
    }
    for label in ("H1", "CF(11)", "CUMN(26)", "DENOM", "REACT"):
        for arithmetic in ("s360", "s370"):
            assert cells(tab, label, arithmetic).last.inner_text() == ibm[label][arithmetic]
    # 89.3487396 against 89.2885023, and 42595947 against 425957BA.
    assert cells(tab, "RESIST", "s360").locator("mark").all_inner_texts() == ["3487396", "947"]


def test_code_is_highlighted_and_scrolls_on_a_phone(tab):
    tab.set_viewport_size({"width": 375, "height": 800})
    code = tab.locator("#card pre")
    assert "format" in code.locator(".k").all_inner_texts()
    sizes = """x => [
        x.scrollWidth > x.clientWidth, x.clientHeight / parseFloat(getComputedStyle(x).lineHeight)
    ]"""
    scrolls, lines_high = code.evaluate(sizes)
    # The padding is about a line high, and any wrapped statement would add one more.
    assert scrolls and lines_high < len(code.inner_text().splitlines()) + 2


def test_the_keyboard_chooses_a_length(tab):
    tab.keyboard.press("Tab")
    tab.keyboard.press("ArrowDown")
    assert cells(tab, "H1", "ieee32").first.inner_text() == "0.300000012"


@pytest.mark.parametrize("width", [320, 375, 1024, 1920])
def test_the_page_never_scrolls_sideways(tab, width):
    tab.set_viewport_size({"width": width, "height": 800})
    assert tab.evaluate("document.documentElement.scrollWidth") <= width
