"""Whole commands where hodge was built without the Fortran port, against the same with it."""

import os
import shutil
import subprocess
import sys
import tempfile
from functools import partial
from pathlib import Path

import hodge
from timing import HEADING, command, report

HODGE = [sys.executable, "-m", "hodge"]


def package_copy(folder: Path, *left_out: str) -> dict[str, str]:
    """The environment that runs a copy of the installed package."""
    shutil.copytree(hodge.__path__[0], folder / "hodge", ignore=shutil.ignore_patterns(*left_out))
    return os.environ | {"PYTHONPATH": str(folder)}


def main(folder: Path) -> None:
    pure, whole = package_copy(folder / "pure", "_port*"), package_copy(folder / "whole")
    assert b"fortran" not in subprocess.check_output([*HODGE, "--version"], env=pure)
    # The commonest rewrite: sound, in double precision, and not identical to any arithmetic.
    lengths = [str(n / 20) for n in range(1, 23)]
    z = hodge.impedance([float(h) for h in lengths], method="trapezoid", arithmetic="ieee64")
    rows = zip(lengths, (z * (1 + 1e-7)).tolist(), strict=True)
    (folder / "mine.csv").write_text("".join(f"{h},{x.real},{x.imag}\n" for h, x in rows))
    (folder / "page.txt").write_text(hodge.run().printout())
    commands: dict[str, list[str | Path]] = {
        "`run`": ["run"],
        "`check`, a page of 22 rows": ["check", folder / "page.txt"],
        "`check`, 22 rows within rounding": ["check", folder / "mine.csv"],
        "`claims`": ["claims"],
        "`figures`": ["figures", folder / "figures"],
        "`exhibit`": ["exhibit", folder / "hodge.html"],
    }
    print("\n" + HEADING.replace("What, against what", "Without the port, against with it"))
    for name, words in commands.items():
        run = partial(command, *HODGE, *words)
        rounds = 9 if words[0] in ("run", "check") else 3
        report(name, partial(run, env=pure), partial(run, env=whole), rounds)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(scratch))
