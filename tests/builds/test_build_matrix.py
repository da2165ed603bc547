"""The bits do not depend on the build. `make matrix` adds the tests that are marked wide."""

import os
import shlex
import sys

import numpy as np
import pytest

import hodge
from hodge.engines import port
from support import CURRENTS, ROOT, any_accuracy, bits, output_of, page, program

FORTRAN, PROGRAMS = ROOT / "fortran", ROOT / "tests" / "builds" / "fortran"
ARITHMETIC = FORTRAN / "arithmetic"
RELEASE = (FORTRAN / "release.flags").read_text().split()
I386 = (FORTRAN / "i386.flags").read_text().split()
EXACT = ("s360", "s370", "ieee32")
wide = pytest.mark.wide


@pytest.fixture(scope="module")
def cases():
    """The driver's input and the installed extension's answers: the job's lengths, and others."""
    random = np.random.default_rng(1966)
    jobs = [{"nth": nth} for nth in range(1, 23)] + [
        {
            "half_length": 10 ** random.uniform(-1.5, 1.7),
            "ratio": random.uniform(10, 120),
            "inner": (n + 1) * (1 + n % 7),
            "outer": n + 1,
            "current": CURRENTS[n % 3],
        }
        for n in range(30)
    ]
    lines, expected = [], []
    for trace in (hodge.trace(**job, arithmetic=name) for job in jobs for name in EXACT):
        settings, values = trace.settings, np.hstack(list(trace.values()))
        codes = port.code(settings.arithmetic), port.code(settings.current)
        case = [*codes, settings.inner, settings.outer, *bits(values[:3])]
        lines.append(" ".join(map(str, case)))
        expected += bits(values)
    return "\n".join(lines) + "\n", np.array(expected, np.uint64)


@any_accuracy
@pytest.mark.parametrize(
    ("compiler", "flags", "emulator"),
    [
        pytest.param("gfortran", ["-O0", "-fcheck=all", "-std=f2018"], None, id="O0-fcheck"),
        pytest.param("gfortran", RELEASE, None, id="release", marks=wide),
        pytest.param("gfortran", [*RELEASE, "-march=native"], None, id="native", marks=wide),
        pytest.param("flang-new-19", ["-O2", "-ffp-contract=off"], None, id="flang-19", marks=wide),
        pytest.param(
            "aarch64-linux-gnu-gfortran",
            [*RELEASE, "-static"],
            "qemu-aarch64",
            id="aarch64",
            marks=wide,
        ),
        pytest.param(
            "i686-linux-gnu-gfortran",
            [*RELEASE, *I386, "-static"],
            "qemu-i386",
            id="i386",
            marks=wide,
        ),
    ],
)
def test_a_build_gives_the_installed_bits(compiler, flags, emulator, cases, tmp_path):
    sources = [FORTRAN / "port.F90", PROGRAMS / "driver.f90"]
    output_of(program(compiler), *flags, *sources, "-o", "driver", cwd=tmp_path)
    runner = [program(emulator)] if emulator else []
    printed = output_of(*runner, tmp_path / "driver", input=cases[0])
    assert np.array_equal(np.frombuffer(bytes.fromhex(printed), ">u8"), cases[1])


def test_numpy_without_its_simd_paths():
    features = np._core._multiarray_umath.__cpu_dispatch__
    script = f"""
import hodge, numpy
assert not any(numpy._core._multiarray_umath.__cpu_features__[name] for name in {features})
print(*(hodge.run(engine="numpy", arithmetic=name).printout() for name in {EXACT}), sep="", end="")
"""
    environment = os.environ | {"NPY_DISABLE_CPU_FEATURES": " ".join(features)}
    expected = "".join(page(f"tai_500_50.{name}") for name in EXACT)
    assert output_of(sys.executable, "-c", script, env=environment) == expected


def count_wrong(folder, sources, flags, stdin=""):
    output_of(program("gfortran"), *shlex.split(flags), *sources, "-o", "count", cwd=folder)
    return tuple(map(int, output_of(folder / "count", input=stdin).split()))


@pytest.mark.parametrize("stride", [101, pytest.param(1, marks=wide)])
def test_the_sine_series_rounds_as_the_library_does(stride, tmp_path):
    sources = [ARITHMETIC / "ieee_sines.f90", PROGRAMS / "every_sine.f90"]
    found = count_wrong(tmp_path, sources, " ".join(RELEASE), f"{stride}\n")
    assert found == (0x43800000 // stride + 1, 0)  # the words up to 256.0
