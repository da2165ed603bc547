"""What differs on Windows, as far as it can be imitated elsewhere."""

import errno
import io
import os
import sys
from pathlib import Path

import pytest

from hodge.cli import main
from support import HODGE, output_of, page

COMMANDS = "run impedance trace check current mutual array claims figures exhibit".split()


def on_a_console(monkeypatch, *arguments, raw=None):
    """The status and the bytes, where text is cp1252 and a line ends in CR LF."""
    console = io.TextIOWrapper(raw or io.BytesIO(), "cp1252", newline="\r\n")
    monkeypatch.setattr(sys, "stdout", console)
    return main([str(word) for word in arguments]), console.buffer.getvalue()


def test_the_bytes_of_a_page_and_of_csv_are_the_same_everywhere(monkeypatch):
    assert on_a_console(monkeypatch, "run") == (0, page("tai_500_50.s360").encode())
    _, table = on_a_console(monkeypatch, "run", "--format", "csv")
    assert (table.count(b"\n"), table.count(b"\r")) == (23, 0)


def test_a_symbol_that_the_console_lacks_is_spelt_out(monkeypatch, tmp_path):
    monkeypatch.setattr("hodge.cli.exhibit.build_exhibit", lambda: "⟨u,v⟩")
    path = tmp_path / "⟨u,v⟩ λ.html"
    status, printed = on_a_console(monkeypatch, "exhibit", path)
    assert (status, path.read_text("utf-8")) == (0, "⟨u,v⟩")
    assert printed.endswith(b"\\u27e8u,v\\u27e9 \\u03bb.html\n")


@pytest.mark.parametrize("command", COMMANDS)
def test_help_is_ascii(cli, command):
    done = cli(command, "--help")
    assert done.status == 0 and done.out.isascii()


@pytest.mark.parametrize("encoding", ["cp1252", "utf-16", "utf-8-sig"])
def test_standard_input_with_its_line_ends_and_ctrl_z(cli, encoding):
    deck = "Dipôle\r\n6.283185 0 74.2 1\r\n\x1a".encode(encoding)
    assert cli("run", "-", stdin=deck).out == page("tai_500_50.s360")
    results = page("tai_500_50.s360").replace("\n", "\r\n").encode(encoding)
    assert cli("check", "-", "--require", "identical", stdin=results).status == 0


def test_a_closed_pipe_is_an_invalid_argument_there(monkeypatch, capsys):
    class Closed(io.BytesIO):
        def write(self, data):
            self.write = len  # and the last flush, at exit, goes nowhere
            raise OSError(errno.EINVAL, "Invalid argument")

    monkeypatch.setattr(os, "dup2", lambda *_: None)
    assert on_a_console(monkeypatch, "run", raw=Closed()) == (141, b"")
    assert capsys.readouterr().err == ""


def test_a_file_that_is_open_elsewhere_is_kept_and_named(cli, monkeypatch, tmp_path):
    def in_use(*_):
        raise PermissionError(errno.EACCES, "Access is denied")

    (path := tmp_path / "page.html").write_text("old")
    monkeypatch.setattr("hodge.cli.exhibit.build_exhibit", lambda: "new")
    monkeypatch.setattr(Path, "replace", in_use)
    done = cli("exhibit", path)
    assert (done.status, list(tmp_path.iterdir()), path.read_text()) == (2, [path], "old")
    assert "close it" in done.err


def test_the_null_device_is_written_and_not_replaced(cli, monkeypatch):
    monkeypatch.setattr("hodge.cli.exhibit.build_exhibit", lambda: "new")
    monkeypatch.setattr(Path, "replace", None)
    assert cli("exhibit", os.devnull).status == 0


def test_with_no_unix_module_and_32_bit_default_integers():
    """As in numpy 1 on Windows, and in any numpy on a 32-bit system."""
    script = """
import sys, numpy as np
sys.modules.update(dict.fromkeys("fcntl pwd grp resource termios pty hodge.engines._port".split()))
def narrowed(make):
    def made(*given, **options):
        array = make(*given, **options)
        named = "dtype" in options or any(isinstance(x, (type, np.ndarray)) for x in given)
        ours = sys._getframe(1).f_globals["__name__"].startswith("hodge")
        fits = array.dtype == np.int64 and (abs(array) < 2**31).all()
        return array.astype(np.int32) if ours and fits and not named else array
    return made
np.array, np.asarray, np.arange = map(narrowed, (np.array, np.asarray, np.arange))
from hodge.cli import main
main(["run"])
"""
    assert output_of(HODGE[0], "-c", script) == page("tai_500_50.s360")
