"""The exhibit, in Chromium."""

import re
import sys

import pytest

from browser import chromium
from hodge.study.exhibit import build_exhibit
from support import ROOT, page, program, reference_rows


def test_a_missing_extra_is_named(cli, tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "jinja2", None)
    done = cli("exhibit", tmp_path / "page.html")
    assert (done.status, list(tmp_path.iterdir())) == (2, [])
    assert "pip install '.[plot]'" in done.err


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
