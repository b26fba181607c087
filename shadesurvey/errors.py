"""The errors that users are meant to see."""

from collections.abc import Iterator
from contextlib import contextmanager
from os import PathLike

Key = tuple[str | int, ...]


class InputError(Exception):
    """Bad input: which file, what is wrong, and what to do about it.

    `key` is the place in a survey file, such as ``("arrays", 0, "tilt")``, so that the app can show the
    message beside the field at fault.
    """

    def __init__(self, file: str | PathLike[str], cause: str, cure: str, key: Key = ()) -> None:
        super().__init__(str(file), cause, cure, key)
        self.file, self.cause, self.cure, self.key = str(file), cause, cure, key

    def __str__(self) -> str:
        place = "".join(f"[{part + 1}]" if isinstance(part, int) else f".{part}" for part in self.key)
        where = ": ".join(part for part in (self.file, place.lstrip(".")) if part)
        return f"{where}: {self.cause} {self.cure}".lstrip(": ")


@contextmanager
def about(file: str | PathLike[str]) -> Iterator[None]:
    """Name `file` in the errors of code that knows the key at fault but not the survey's file."""
    try:
        yield
    except InputError as error:
        if error.file:
            raise
        raise InputError(file, error.cause, error.cure, error.key) from None


def unexpected(error: BaseException) -> str:
    """A short message for an error that is not the input's fault."""
    if isinstance(error, MemoryError):
        return "The computer ran out of memory. Close other programs, or split the survey."
    detail = " ".join(f"{type(error).__name__}: {error}".split())[:300]
    return (
        f"shadesurvey failed unexpectedly ({detail}). "
        "Please report it, with the details that SHADESURVEY_DEBUG=1 in the environment shows."
    )
