"""The problems of a run: each is a file for `rap` and the same data for the peers."""

from dataclasses import dataclass
from functools import cache
from pathlib import Path

from . import families
from .problem import DEFAULT_FAIL, BadInputError, Problem, read, read_rows, whole_number, write

ROOT = Path(__file__).resolve().parent.parent
OUTPUT = ROOT / "build" / "bench"


@dataclass(frozen=True)
class Case:
    path: Path
    problem: Problem
    # What optima.csv says: a cost, "infeasible", or nothing.
    listed: int | str | None = None

    @property
    def name(self) -> str:
        return self.path.stem


@cache
def generated(family: str, size: int, seed: int) -> Case:
    case = Case(OUTPUT / "problems" / f"{family}-{size}-{seed}.csv", families.generate(family, size, seed))
    case.path.parent.mkdir(parents=True, exist_ok=True)
    write(case.problem, case.path)
    return case


def in_folder(folder: Path) -> list[Case]:
    """Every link list in the folder, with the failures and the optimum that its optima.csv gives."""
    index = folder / "optima.csv"
    files = {path.name: path for path in sorted(folder.glob("*.csv")) if path != index}
    if not files:
        raise BadInputError(f"{folder}: no link lists (*.csv) here")
    fail = dict.fromkeys(files, DEFAULT_FAIL)
    listed: dict[str, int | str] = {}
    for place, row in read_rows(index, {"file"}) if index.exists() else []:
        name, optimum = row["file"], row.get("optimum")
        if name not in files:
            raise BadInputError(f"{place}: there is no link list {name!r}")
        fail[name] = row.get("fail", DEFAULT_FAIL).replace(" ", "")
        if fail[name] != "none" and not set(fail[name].split(",")) <= {"links", "resources", "groups"}:
            raise BadInputError(f"{place}: fail {fail[name]!r} is not links, resources, groups or none")
        if optimum is not None:
            listed[name] = optimum if optimum == "infeasible" else whole_number(place, "optimum", optimum)
    return [Case(path, read(path, fail[name]), listed.get(name)) for name, path in files.items()]
