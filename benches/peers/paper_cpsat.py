"""The paper's integer program on CP-SAT."""

from ortools.sat.python import cp_model

from ..problem import Problem
from .answer import Answer
from .paper import formulate


def solve(problem: Problem, limit: float) -> Answer:
    columns, rows = formulate(problem)
    model = cp_model.CpModel()
    chosen = [model.new_bool_var("") for _ in range(columns)]
    for row in rows:
        total = cp_model.LinearExpr.weighted_sum([chosen[column] for column in row.columns], row.coefficients)
        model.add_linear_constraint(total, int(row.lower), int(min(row.upper, columns)))
    prices = [link.price for link in problem.links]
    model.minimize(cp_model.LinearExpr.weighted_sum(chosen[: len(prices)], prices))

    solver = cp_model.CpSolver()
    solver.parameters.num_workers = 1
    solver.parameters.max_time_in_seconds = limit
    # A lone worker otherwise leaves the rows that tie assignments to the plan out of its LP.
    solver.parameters.linearization_level = 2
    status = solver.solve(model)
    if status != cp_model.OPTIMAL:
        return Answer("CP-SAT", status == cp_model.INFEASIBLE, None, solver.wall_time)
    return Answer("CP-SAT", True, round(solver.objective_value), solver.wall_time)
