"""Reading and writing files so that a failure names the file and loses nothing."""

import os
import secrets
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from shadesurvey.errors import InputError


def read_bytes(path: Path, limit_mb: float) -> bytes:
    """The whole of a file that is neither empty nor larger than `limit_mb`."""
    try:
        size = path.stat().st_size
        if path.is_dir():
            raise InputError(path, "This is a folder.", "Name a file in it.")
        if size > limit_mb * 1e6:
            cause = f"The file is {size / 1e6:.0f} MB, and the limit is {limit_mb:g} MB."
            raise InputError(path, cause, "Check that it is the right file, or make a smaller copy.")
        content = path.read_bytes()
    except FileNotFoundError:
        raise InputError(path, "There is no such file.", "Check the name and the folder.") from None
    except OSError as error:
        cause = f"The file cannot be read ({error.strerror})."
        raise InputError(path, cause, "Check its permissions, and close other programs using it.") from None
    if not content:
        raise InputError(path, "The file is empty.", "Copy or download it again.")
    return content


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """Yield a temporary path with the same suffix, which replaces `path` only once it is whole."""
    temporary = path.with_name(f".{secrets.token_hex(6)}.part{path.suffix}")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        yield temporary
        with temporary.open("rb+") as written:
            os.fsync(written.fileno())
        temporary.replace(path)
    except OSError as error:
        cause = f"The file cannot be written ({error.strerror or error})."
        cure = "Free some space, close other programs using it, or choose a folder that you can write to."
        raise InputError(path, cause, cure) from None
    finally:
        with suppress(OSError):
            temporary.unlink()


def write_file(path: Path, content: str | bytes) -> None:
    """Write bytes, or text as UTF-8 with its line ends unchanged, atomically."""
    with replacing(path) as temporary:
        temporary.write_bytes(content.encode() if isinstance(content, str) else content)
