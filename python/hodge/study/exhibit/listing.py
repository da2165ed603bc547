"""The port's source, cut into the sections that its `! == name` comments mark."""

import re
import textwrap
from importlib.resources import files

from ...errors import require

_SECTION_MARK = re.compile(r"^ *! == (\S+)\n", re.MULTILINE)
# The statement that keeps a section's values for a trace. A line that ends in & continues.
_TRACING = re.compile(r"^ *if \(tracing\)(?:.*&\n)*.*\n", re.MULTILINE)


def highlighted_sections() -> dict[str, str]:
    """Each section as HTML, without the statement that only serves a trace."""
    highlight = require("pygments", "plot").highlight
    lexer = require("pygments.lexers.fortran", "plot").FortranLexer()
    formatter = require("pygments.formatters.html", "plot").HtmlFormatter(nowrap=True)
    source = (files("hodge") / "algorithm.F90").read_text("utf-8")
    _, *parts = _SECTION_MARK.split(_TRACING.sub("", source))
    return {
        name: highlight(textwrap.dedent(code), lexer, formatter).rstrip()
        for name, code in zip(parts[::2], parts[1::2], strict=True)
    }
