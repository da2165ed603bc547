"""hodge check"""

from argparse import Namespace

from ..checking import check
from . import output, values
from .arguments import given

FAILED = 1


def execute(options: Namespace) -> int:
    """Print the report, and return the exit status."""
    stated = given(options, "current", "inner", "outer", "arithmetic", "nth", "require")
    for name, text in given(options, "ratio", "half_length").items():
        stated[name] = values.positive(f"--{name.replace('_', '-')}", text)
    if options.tolerance is not None:
        share = values.number("--tolerance", options.tolerance.removesuffix("%"))
        stated["tolerance"] = share / 100 if options.tolerance.endswith("%") else share
    report = check(values.source(options.file), **stated)
    if options.format == "json":
        output.write_json(report.as_dict())
    else:
        print(report)
    return 0 if report.passed else FAILED
