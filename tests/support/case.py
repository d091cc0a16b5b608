"""One row of the table of laws."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Case:
    """A univariate Generator method, scalar parameters in one regime, and the exact law."""

    name: str
    parameters: tuple
    law: object
    method: str | None = None
    discrete: bool = False
    draws: int = 10**6  # for the fit test; fewer where a value costs O(parameter)

    def __str__(self):
        return f"{self.name}({', '.join(map(repr, self.parameters))})" + (
            f"-{self.method}" if self.method else ""
        )

    def draw(self, rng, size=None, parameters=None, **options):
        if self.method:
            options["method"] = self.method
        return getattr(rng, self.name)(*(parameters or self.parameters), size=size, **options)
