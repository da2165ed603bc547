"""Where the exhibit, the figures and the plots are written."""

import os
import stat
from pathlib import Path

import pytest

import hodge
from hodge.formats.files import writable_path, write_whole

# Each command that writes, and the function that does its work.
WRITERS = {
    "exhibit": (["exhibit"], "hodge.cli.exhibit.build_exhibit"),
    "plot": (["current", "0.25", "--plot"], "hodge.theory.galerkin.solved_current"),
}


@pytest.fixture
def folder(tmp_path, monkeypatch):
    """The working folder, with things in the way."""
    monkeypatch.chdir(tmp_path)
    Path("folder.svg").mkdir()
    Path("file").write_text("old")
    Path("loop.svg").symlink_to("loop.svg")
    return tmp_path


def no_work(*_):
    pytest.fail("the work began")


@pytest.mark.parametrize("writer", WRITERS)
@pytest.mark.parametrize(
    ("name", "reason"),
    [
        ("folder.svg", "it is a folder"),
        ("new.svg/", "it is a folder"),
        ("file/new.svg", "a file stands where a folder must"),
        ("file/deeper/new.svg", "a file stands where a folder must"),
        ("loop.svg", "symbolic links"),
        ("x" * 300 + ".svg", "too long"),
    ],
    ids=lambda text: text[:20],
)
def test_a_bad_path_is_refused_before_the_work(cli, folder, monkeypatch, writer, name, reason):
    arguments, work = WRITERS[writer]
    monkeypatch.setattr(work, no_work)
    before = sorted(folder.rglob("*"))
    done = cli(*arguments, name)
    assert (done.status, done.out, sorted(folder.rglob("*"))) == (2, "", before)
    assert f"cannot write {name}: " in done.err and reason in done.err


@pytest.mark.parametrize("name", ["file", "file/deeper", "folder.svg"])
def test_every_figures_path_is_checked_before_any_is_drawn(cli, folder, monkeypatch, name):
    monkeypatch.setattr("hodge.cli.figures.draw_figures", no_work)
    Path("folder.svg/why-it-matters.svg").mkdir()
    done = cli("figures", name)
    assert done.status == 2 and f"cannot write {name}" in done.err


def test_a_read_only_file_is_refused(folder, monkeypatch):
    monkeypatch.setattr(os, "access", lambda *_: False)  # root may write whatever the mode
    with pytest.raises(hodge.InputError, match="permission is denied"):
        writable_path("file")


def test_checking_a_good_path_makes_nothing(tmp_path):
    assert writable_path(tmp_path / "new" / "page.html") == tmp_path / "new" / "page.html"
    assert list(tmp_path.iterdir()) == []


@pytest.mark.parametrize("mode", [0o600, 0o664, 0o755], ids=oct)
def test_an_old_file_keeps_its_mode_and_a_link_stays_a_link(folder, mode):
    file, link = Path("file"), Path("link")
    file.chmod(mode)
    link.symlink_to(file)
    write_whole(link, b"new")
    assert link.is_symlink()
    assert (file.read_text(), stat.S_IMODE(file.stat().st_mode)) == ("new", mode)


def test_a_new_file_has_the_usual_mode_and_may_have_a_long_name(folder):
    path = Path("new", "x" * 250)
    write_whole(path, b"new")
    assert path.stat().st_mode == Path("file").stat().st_mode


def test_a_failed_write_leaves_the_old_file(tmp_path, monkeypatch):
    def full_disk(path, content):
        path.write_text("half")
        raise OSError(28, "No space left on device")

    (path := tmp_path / "page.html").write_text("old")
    monkeypatch.setattr(type(path), "write_bytes", full_disk)
    with pytest.raises(hodge.InputError, match="No space left"):
        write_whole(path, b"new")
    assert (list(tmp_path.iterdir()), path.read_text()) == ([path], "old")
