"""The cheapest assignment with no failures, by SciPy. Capacities must be 1.

It runs in the calling process, because sending a million links to another takes longer than all else.
"""

import time

import numpy as np
from scipy.optimize import linear_sum_assignment

from ..problem import Problem
from ..timing import quickest
from .answer import Answer


def solve(problem: Problem) -> Answer:
    prices = np.full((problem.tasks, len(problem.capacities)), np.inf)
    for link in problem.links:
        prices[link.task, link.resource] = min(prices[link.task, link.resource], link.price)

    def assign() -> Answer:
        start = time.perf_counter()
        tasks, resources = linear_sum_assignment(prices)
        seconds = time.perf_counter() - start
        return Answer("SciPy", True, round(prices[tasks, resources].sum()), seconds)

    return quickest(assign)
