"""What every section works with."""

from dataclasses import dataclass

from ..cases import Case, generated
from ..families import FAMILIES
from ..rap import Rap
from ..report import Report


@dataclass(frozen=True)
class Bench:
    rap: Rap
    report: Report
    seeds: list[int]
    families: list[str]
    folder: list[Case]

    def case(self, family: str, size: int) -> Case:
        """The problem of the first seed, for the measurements that take too long to repeat."""
        return generated(family, size, self.seeds[0])

    def cases(self, family: str) -> list[Case]:
        """A problem for each seed, at the family's usual size."""
        return [generated(family, FAMILIES[family].size, seed) for seed in self.seeds]
