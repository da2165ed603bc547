"""The classroom page: the numbers for its template, which holds the words and the markup."""

import base64
import re
import textwrap
from collections.abc import Callable, Sequence
from functools import partial
from importlib.resources import files
from typing import Any

from ..arithmetic import words
from ..engines import variables
from ..errors import require
from ..formats.progress import in_steps
from ..job.tracing import Trace, trace
from ..settings import ARITHMETICS, LENGTHS
from .claims import MEASURES
from .figures import FIGURES
from .figures.drawing import Drawing
from .figures.stationary import STATIONARY
from .scale import SCALE

FIRST_SHOWN = 5  # the half-wave dipole

# Each section of the transcription, and the variables shown beside it, with FORTRAN's indices.
_SECTIONS = {
    "card": "TOPI RATIO H1 D DZ1 DZ2",
    "currents": "SN(1) CS(1) SN(250) CS(250)",
    "kernel": "DIST(1) RF(1) CF(1) DIST(11) RF(11) CF(11)",
    "far-kernel": "DIST(750) COSR(750) RF(750) CF(750)",
    "rows": "XMMULT(26) XNMULT(26)",
    "inner-sum": "RUMN(1) CUMN(1) RVMN(1) CVMN(1) RUMN(26) CUMN(26)",
    "outer-sum": "RUM CUM RUN CUN RVM CVM RVN CVN",
    "feed": "FIU FIV",
    "impedance": "RNUM CNUM RDEN CDEN DENOM FACTOR",
    "print": "RESIST REACT",
}


def build_exhibit() -> str:
    """The whole page, which needs no other file and no network."""
    jinja2, listing = require("jinja2", "plot"), _listing()
    templates = files("hodge.study") / "templates"
    environment = jinja2.Environment(
        loader=jinja2.FunctionLoader(lambda name: (templates / name).read_text("utf-8")),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.policies["json.dumps_kwargs"] = {"separators": (",", ":")}
    parts: dict[str, Sequence[Callable[[], Any]]] = {
        "figures": [partial(_embedded, one) for one in FIGURES[:-1]],
        "stationary": [partial(_embedded, STATIONARY)],
        "claims": MEASURES,
        "lengths": [partial(_values, nth) for nth in range(1, LENGTHS + 1)],
    }
    found = iter(in_steps([step for steps in parts.values() for step in steps]))
    page: str = environment.get_template("exhibit.html").render(
        {name: [next(found) for _ in steps] for name, steps in parts.items()},
        listing=listing,
        sections={name: labels.split() for name, labels in _SECTIONS.items()},
        first_shown=FIRST_SHOWN,
        arithmetics=ARITHMETICS,
        scale=SCALE,
    )
    return page


def _embedded(drawing: Drawing) -> dict[str, str]:
    image = base64.b64encode(drawing.image("svg")).decode()
    return {"description": drawing.description, "url": f"data:image/svg+xml;base64,{image}"}


def _listing() -> dict[str, str]:
    """Each section of the transcription, as highlighted HTML."""
    highlight = require("pygments", "plot").highlight
    lexer = require("pygments.lexers.fortran", "plot").FortranLexer()
    formatter = require("pygments.formatters.html", "plot").HtmlFormatter(nowrap=True)
    source = (files("hodge") / "appendix_a.f90").read_text("utf-8")
    _, *parts = re.split(r"^ *! == (\S+)\n", source, flags=re.MULTILINE)
    return {
        name: highlight(textwrap.dedent(code), lexer, formatter).rstrip()
        for name, code in zip(parts[::2], parts[1::2], strict=True)
    }


def _values(nth: int) -> dict[str, dict[str, Any]]:
    """For each label and arithmetic, the decimal and the word, each split for marking."""
    traces = {name: trace(nth=nth, arithmetic=name) for name in ARITHMETICS}
    labels = " ".join(_SECTIONS.values()).split()
    return {label: _compared(label, traces) for label in labels}


def _compared(label: str, traces: dict[str, Trace]) -> dict[str, Any]:
    name, _, index = label.rstrip(")").partition("(")
    value = {
        arithmetic: float(one[name][int(index) - 1] if name in variables.TABLES else one[name])
        for arithmetic, one in traces.items()
    }
    word = {arithmetic: words.spell(x, arithmetic)[0] for arithmetic, x in value.items()}
    cells = {}
    for arithmetic, x in value.items():
        digits = 17 if arithmetic == "ieee64" else 9
        decimal, truest = (_decimal(y, digits) for y in (x, value["ieee64"]))
        # Only the two hexadecimal machines have words of one form.
        twin = word[{"s360": "s370", "s370": "s360"}.get(arithmetic, arithmetic)]
        cells[arithmetic] = [_split(decimal, truest), _split(word[arithmetic], twin)]
    return cells


def _decimal(x: float, digits: int) -> str:
    """The notation depends on the size alone, so that the four rows line up."""
    return f"{x:#.{digits}g}" if abs(x) < 1e8 else f"{x:.{digits - 1}e}"


def _split(text: str, reference: str) -> tuple[str, str, str]:
    """The digits that agree, those from the first that differs, and any exponent."""
    digits, e, exponent = text.partition("e")
    same = next((n for n in range(len(digits), 0, -1) if reference.startswith(digits[:n])), 0)
    return digits[:same], digits[same:], e + exponent
