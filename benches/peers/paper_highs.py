"""The paper's integer program on HiGHS."""

from ..problem import Problem
from .answer import Answer
from .highs import Model
from .paper import formulate


def solve(problem: Problem, limit: float) -> Answer:
    columns, rows = formulate(problem)
    model = Model(problem, columns, limit)
    model.add(rows)
    # Once the plan is whole, each scenario has a whole assignment within it.
    model.require_whole_links()
    model.optimise()
    return model.answer("HiGHS", whole=True)
