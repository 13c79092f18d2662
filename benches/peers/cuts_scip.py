"""The cut formulation inside SCIP's branch-and-cut, separated at the root and at whole solutions."""

import time
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from pyscipopt import SCIP_RESULT, Conshdlr, Model, quicksum  # type: ignore[attr-defined, unused-ignore]

from ..flow import is_robust
from ..problem import Problem
from .answer import Answer, Row
from .cuts import Separator

# After the handlers of integrality and of linear rows, so that only their survivors reach Python.
LAST = -10_000_000

Verdict = dict[str, Any]


class Robustness(Conshdlr):  # type: ignore[misc, unused-ignore]
    """The constraint that the chosen links are robust. The method names are SCIP's."""

    def __init__(self, scip: Model, problem: Problem, limit: float) -> None:
        self.scip, self.problem, self.limit = scip, problem, limit
        self.separator = Separator(problem)
        self.chosen = [scip.addVar(vtype="B", obj=link.price) for link in problem.links]
        self.free_seconds = 0.0

    def add(self, rows: list[Row]) -> None:
        for row in rows:
            terms = zip(row.columns, row.coefficients, strict=True)
            total = quicksum(weight * self.chosen[link] for link, weight in terms)
            self.scip.addCons(total >= row.lower, removable=True)

    def conssepalp(self, *_: Any) -> Verdict:
        return {"result": SCIP_RESULT.CONSADDED if self._separate() else SCIP_RESULT.DIDNOTFIND}

    def consenfolp(self, *_: Any) -> Verdict:
        return {"result": SCIP_RESULT.CONSADDED if self._separate() else SCIP_RESULT.FEASIBLE}

    def consenfops(self, *_: Any) -> Verdict:
        return self._judge(None)

    def conscheck(self, *arguments: Any) -> Verdict:
        _constraints, solution, *_ = arguments
        return self._judge(solution)

    def conslock(self, *arguments: Any) -> None:
        """Tells presolve that dropping any link may break the constraint."""
        _constraint, kind, down, up = arguments
        with self._off_the_clock():
            for variable in self.chosen:
                self.scip.addVarLocksType(variable, kind, down, up)

    def _separate(self) -> bool:
        with self._off_the_clock():
            rows = self.separator.violated_rows(self._values(None))
            self.add(rows)
        return bool(rows)

    def _judge(self, solution: Any) -> Verdict:
        with self._off_the_clock():
            plan = [link for link, value in enumerate(self._values(solution)) if value > 0.5]
            robust = is_robust(self.problem, plan)
        return {"result": SCIP_RESULT.FEASIBLE if robust else SCIP_RESULT.INFEASIBLE}

    def _values(self, solution: Any) -> list[float]:
        return [self.scip.getSolVal(solution, variable) for variable in self.chosen]

    @contextmanager
    def _off_the_clock(self) -> Iterator[None]:
        start = time.perf_counter()
        yield
        self.free_seconds += time.perf_counter() - start
        self.scip.setParam("limits/time", self.limit + self.free_seconds)


def solve(problem: Problem, limit: float) -> Answer:
    scip = Model()
    scip.hideOutput()
    robustness = Robustness(scip, problem, limit)
    robustness.add(robustness.separator.initial_rows())
    scip.includeConshdlr(
        robustness, "robustness", "", enfopriority=LAST, chckpriority=LAST, sepafreq=0, needscons=False
    )
    scip.setParam("limits/time", limit)
    # Both would reason from the rows at hand as if there were no others.
    scip.setParam("misc/usesymmetry", 0)
    scip.setParam("misc/allowstrongdualreds", False)

    start = time.perf_counter()
    scip.optimize()
    seconds = time.perf_counter() - start - robustness.free_seconds
    status = scip.getStatus()
    value = round(scip.getObjVal()) if status == "optimal" else None
    # Freed now, while the handler that SCIP calls on the way out is still whole.
    scip.freeProb()
    return Answer("SCIP", status in ("optimal", "infeasible"), value, seconds)
