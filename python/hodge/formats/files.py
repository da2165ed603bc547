"""Writing a file whole or not at all."""

import os
from pathlib import Path

from ..errors import InputError


def write_whole(path: Path, content: bytes) -> None:
    if path.is_dir():
        raise InputError(f"cannot write {path}: it is a folder; give a file's name")
    try:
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
        reason = "a file stands where a folder must" if isinstance(error, FileExistsError) else None
        raise InputError(f"cannot write {path}: {reason or error.strerror}") from None
