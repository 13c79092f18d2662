"""The cut formulation on HiGHS: the LP until no cut is violated, and then integer programs likewise."""

from ..problem import Problem
from .answer import Answer
from .cuts import Separator
from .highs import Model

NEARLY_WHOLE = 1e-5


def solve(problem: Problem, limit: float) -> Answer:
    separator, model = formulate(problem, limit)
    if cut_and_optimise(separator, model) and is_fractional(model.link_values()):
        model.require_whole_links()
        cut_and_optimise(separator, model)
    return model.answer("HiGHS", whole=True)


def relaxation(problem: Problem, limit: float) -> float:
    """The value of the strong LP."""
    separator, model = formulate(problem, limit)
    cut_and_optimise(separator, model)
    return model.answer("HiGHS", whole=False).value or 0.0


def formulate(problem: Problem, limit: float) -> tuple[Separator, Model]:
    separator, model = Separator(problem), Model(problem, len(problem.links), limit)
    model.add(separator.initial_rows())
    return separator, model


def cut_and_optimise(separator: Separator, model: Model) -> bool:
    """Whether an optimum that violates no cut was reached."""
    while model.optimise():
        rows = separator.violated_rows(model.link_values())
        if not rows:
            return True
        model.add(rows)
    return False


def is_fractional(values: list[float]) -> bool:
    return any(abs(value - round(value)) > NEARLY_WHOLE for value in values)
