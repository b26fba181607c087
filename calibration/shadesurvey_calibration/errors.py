"""The one error that bad lens data raises."""


class LensError(ValueError):
    """Lens data that cannot be used. The caller, who knows the file, adds its name."""

    def __init__(self, cause: str, cure: str) -> None:
        super().__init__(cause, cure)
        self.cause, self.cure = cause, cure

    def __str__(self) -> str:
        return f"{self.cause} {self.cure}"
