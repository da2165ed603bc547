"""A build that changes the bits refuses to give results, whatever flag did it."""

import os
import platform
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from support import ARITHMETICS, ROOT, output_of, page, program

TOOLS = Path(sys.executable).parent
CLEAN = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
CLEAN["PATH"] = f"{TOOLS}{os.pathsep}{os.environ['PATH']}"

X86 = platform.machine() in ("x86_64", "AMD64")
# The flags go last, after the release flags that would undo some of them.
BAD_FLAGS = {
    "fast-math": "--fast-math",
    "fused-multiply-add": "-ffp-contract=fast" + " -mfma" * X86,
} | ({"x87": "-mfpmath=387"} if X86 else {})


def built_with(flags, folder):
    """The folder of a package whose port has these flags."""
    program("gfortran")
    for name in ("fortran", "python", "transcription"):
        shutil.copytree(ROOT / name, folder / name, ignore=shutil.ignore_patterns("*.so"))
    for name in ("meson.build", "meson.options"):
        shutil.copy(ROOT / name, folder)
    with open(folder / "fortran" / "release.flags", "a") as file:
        file.write(flags)
    output_of(TOOLS / "meson", "setup", "build", cwd=folder, env=CLEAN)
    output_of(TOOLS / "meson", "compile", "-C", "build", cwd=folder, env=CLEAN)
    shutil.copy(next(folder.glob("build/fortran/_port*.so")), folder / "python/hodge/engines")
    return folder / "python"


@pytest.mark.wide
@pytest.mark.parametrize("kind", BAD_FLAGS)
def test_a_bad_build_is_right_or_refuses(kind, tmp_path):
    environment = CLEAN | {"PYTHONPATH": str(built_with(BAD_FLAGS[kind], tmp_path))}
    refused = []
    for name in ARITHMETICS:
        command = [sys.executable, "-m", "hodge", "run", "--arithmetic", name]
        done = subprocess.run(command, env=environment, capture_output=True, text=True)
        if done.returncode:
            assert (done.returncode, done.stdout) == (2, "")
            assert f"fails its own test in {name}" in done.stderr
            refused.append(name)
        elif name != "ieee64":  # whose last bits are not promised
            assert done.stdout == page(f"tai_500_50.{name}")
    assert "ieee32" in refused


@pytest.mark.parametrize(
    ("variable", "flag", "cause"),
    [
        ("LDFLAGS", "-ffast-math", "the whole Python process"),
        ("CFLAGS", "-Ofast", "the whole Python process"),
        ("FFLAGS", "-fdefault-integer-8", "the sizes of the numbers"),
    ],
)
def test_flags_that_no_test_could_catch_stop_the_build(variable, flag, cause, tmp_path):
    program("gfortran")
    meson = [TOOLS / "meson", "setup", tmp_path, ROOT]
    done = subprocess.run(meson, env=CLEAN | {variable: flag}, capture_output=True, text=True)
    assert done.returncode != 0
    assert flag in done.stdout and cause in done.stdout
