"""The sdist, the wheel made from it and a git URL, each used outside the checkout."""

import os
import re
import shutil
import sys
import tomllib
import zipfile

import pytest

import hodge
from support import ROOT, output_of, page, program

PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
CLEAN = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}


@pytest.fixture(scope="module")
def repository(tmp_path_factory):
    """The working tree as a commit: an sdist holds only what is committed."""
    program("gfortran")
    git, folder = program("git"), tmp_path_factory.mktemp("repository")
    left_out = shutil.ignore_patterns(".git", ".venv", "build", "dist", ".*_cache", ".hypothesis")
    shutil.copytree(ROOT, folder, ignore=left_out, dirs_exist_ok=True)
    identity = ["-c", "user.name=test", "-c", "user.email=test@example.invalid"]
    for command in (["init"], ["add", "--all"], ["commit", "--no-gpg-sign", "-m", "Snapshot"]):
        output_of(git, *identity, *command, cwd=folder)
    return folder


@pytest.fixture(scope="module")
def wheel(repository, tmp_path_factory):
    # With no option, build makes the sdist and then makes the wheel from it.
    folder = tmp_path_factory.mktemp("dist")
    output_of(sys.executable, "-m", "build", "--outdir", folder, repository, env=CLEAN)
    assert len(list(folder.glob("hodge_dipole-*.tar.gz"))) == 1
    return next(folder.glob("*.whl"))


def installed(folder, *requirements):
    """A runner of the command in a new environment, with no compiler on its PATH."""
    output_of(sys.executable, "-m", "venv", "--without-pip", folder / "env")
    pip = [sys.executable, "-m", "pip", "--python", folder / "env/bin/python"]
    output_of(*pip, "install", "--no-compile", *requirements, env=CLEAN)
    command, environment = folder / "env/bin/hodge", CLEAN | {"PATH": str(folder)}
    return lambda *arguments: output_of(command, *arguments, cwd=folder, env=environment)


def assert_everything_works(folder, requirement):
    command = installed(folder, requirement)
    assert command("run") == page("tai_500_50.s360")
    assert len(command("figures", "figures").split()) == len(list(folder.glob("figures/*"))) == 8
    command("exhibit", "hodge.html")
    assert "rumn = rumn + rux" in (folder / "hodge.html").read_text("utf-8")


def test_the_wheel_runs_the_job_the_figures_and_the_exhibit(wheel, tmp_path):
    assert_everything_works(tmp_path, f"{wheel}[plot]")


@pytest.mark.wide
def test_a_git_url_does_the_same(repository, tmp_path):
    assert_everything_works(tmp_path, f"hodge-dipole[plot] @ git+file://localhost{repository}")


@pytest.mark.skipif(sys.version_info >= (3, 12), reason="the oldest numpy needs Python 3.11")
def test_the_oldest_numpy_is_all_that_is_needed(wheel, tmp_path):
    (requirement,) = PROJECT["dependencies"]
    command = installed(tmp_path, wheel, requirement.replace(">=", "=="))
    for arithmetic in ("s360", "ieee32"):
        for engine in ("fortran", "numpy"):
            printed = command("run", "--arithmetic", arithmetic, "--engine", engine)
            assert printed == page(f"tai_500_50.{arithmetic}")
    assert "88.7273" in command("impedance", "0.25")
    assert "identical" in command("check", ROOT / "tests/reference/words_h025.csv")
    assert "another grid" in command("check", ROOT / "tests/reference/tai_200_100.s360.txt")


def test_the_wheel_is_typed_and_needs_no_fortran_library(wheel, tmp_path):
    with zipfile.ZipFile(wheel) as archive:
        names = archive.namelist()
        (extension,) = [archive.extract(name, tmp_path) for name in names if name.endswith(".so")]
    assert {"hodge/py.typed", "hodge/engines/_port.pyi"} <= set(names)
    assert not [name for name in names if name.endswith(".pyc")]
    elf = output_of(program("readelf"), "--dynamic", "--dyn-syms", "--wide", extension)
    assert set(re.findall(r"NEEDED.*\[(lib\w+)", elf)) == {"libc", "libm"}
    assert "_gfortran_" not in elf


def test_one_version_everywhere(cli):
    assert cli("--version").out == f"hodge {hodge.__version__} (engines: fortran, numpy)\n"
    citation = (ROOT / "CITATION.cff").read_text()
    assert f"\nversion: {hodge.__version__}\n" in citation
