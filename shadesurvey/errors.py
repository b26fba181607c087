"""The errors that users are meant to see."""

from os import PathLike


class InputError(Exception):
    """Bad input: which file, what is wrong, and what to do about it.

    `key` is the place in a survey file, such as ``("arrays", 0, "tilt")``, so that the app can show the
    message beside the field at fault.
    """

    def __init__(
        self, file: str | PathLike[str], cause: str, cure: str, key: tuple[str | int, ...] = ()
    ) -> None:
        super().__init__(str(file), cause, cure, key)
        self.file, self.cause, self.cure, self.key = str(file), cause, cure, key

    def __str__(self) -> str:
        place = "".join(f"[{part + 1}]" if isinstance(part, int) else f".{part}" for part in self.key)
        where = ": ".join(part for part in (self.file, place.lstrip(".")) if part)
        return f"{where}: {self.cause} {self.cure}".lstrip(": ")
