"""Writing a file whole or not at all."""

import os
from pathlib import Path

from ..errors import InputError

_REASONS: dict[type[OSError], str] = {
    FileExistsError: "a file stands where a folder must",
    # Windows refuses to replace a file that is open.
    PermissionError: "permission is denied; if another program has the file open, close it",
}


def write_whole(path: Path, content: bytes) -> None:
    """Write a draft beside the file, and then put it in the file's place."""
    try:
        if path.is_dir():
            raise InputError(f"cannot write {path}: it is a folder; give a file's name")
        if path.exists() and not path.is_file():  # a device or a pipe must not be replaced
            path.write_bytes(content)
            return
        target = path.resolve()
        target.parent.mkdir(parents=True, exist_ok=True)
        draft = target.with_name(f".{target.name}.{os.getpid()}.part")
        try:
            draft.write_bytes(content)
            draft.replace(target)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        reason = _REASONS.get(type(error), error.strerror)
        raise InputError(f"cannot write {path}: {reason}") from None
