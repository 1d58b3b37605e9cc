"""A measured figure, and its target."""

from dataclasses import dataclass

from processes import Cost


@dataclass(frozen=True)
class Figure:
    name: str
    value: float
    detail: str = ""
    at_least: float | None = None
    at_most: float | None = None

    @property
    def missed(self) -> bool:
        too_low = self.at_least is not None and self.value < self.at_least
        return too_low or (self.at_most is not None and self.value > self.at_most)

    def __str__(self) -> str:
        target = f">= {self.at_least:g}" if self.at_least else ""
        target += f" <= {self.at_most:g}" if self.at_most else ""
        verdict = "missed" if self.missed else ""
        return f"{self.name:50}{self.value:9.2f}{target:>9}{verdict:>8}  {self.detail}".rstrip()


def versus(first: Cost, second: Cost) -> str:
    return " / ".join(f"{cost.seconds:.2f} s, {cost.megabytes:.0f} MB" for cost in (first, second))
