"""The parts that `auto` is built from, each on its own."""

import math
from dataclasses import replace

from .. import peers
from ..cases import OUTPUT, Case
from ..peers import plain_scipy
from ..rap import Outcome
from ..report import duration
from .bench import Bench

PEER_LIMIT = 120
LP_TOLERANCE = 1e-6


def assignment(bench: Bench) -> None:
    """The cheapest assignment with no failures, against SciPy."""
    dense = bench.case("dense", 1000)
    case = replace(dense, problem=replace(dense.problem, fail="none"))
    theirs = plain_scipy.solve(case.problem)
    ratio = bench.report.compare(case, bench.rap.prove(case, PEER_LIMIT), [theirs], PEER_LIMIT)
    bench.report.at_least("speed against SciPy, plain assignment, `dense` 1,000", ratio, 1)


def lp(bench: Bench) -> None:
    """The paper's LP in its cut form, against the same LP written out for HiGHS."""
    for family in bench.families:
        lp_speed(bench, bench.case(family, 9))
    ratio = lp_speed(bench, bench.case("dense", 16))
    bench.report.at_least("speed against HiGHS, the paper's LP, `dense` 16", ratio, 1000)


def lp_speed(bench: Bench, case: Case) -> float:
    ours = bench.rap.timed("bound", case, "--lp", "paper")
    theirs = peers.solve("paper_lp", case.problem, PEER_LIMIT)
    if theirs.is_finished:
        agrees = theirs.value is not None and math.isclose(
            ours.lower_bound, theirs.value, rel_tol=LP_TOLERANCE
        )
        bench.report.require(
            case, agrees, f"the LP's value is {theirs.value}, but rap has {ours.lower_bound}"
        )
    print(f"  {case.name:<24}rap {duration(ours.seconds):<20}HiGHS {duration(theirs.seconds)}")
    return theirs.seconds / ours.seconds


def rounding(bench: Bench) -> None:
    """Randomized rounding, with its LP."""
    seconds = []
    for case in bench.cases("sparse"):
        ours = bench.rap.timed("solve", case, "--method", "rounding")
        bench.report.require(case, ours.cost is not None, "rounding gave no plan")
        bench.report.check_plan(case, ours)
        print(f"  {case.name:<24}{duration(ours.seconds)}")
        seconds.append(ours.seconds)
    bench.report.at_most("rounding, `sparse` 200, slowest seed", max(seconds), 1, " s")


def scaling(bench: Bench) -> None:
    """Ears with pruning, and the check of their plan, on ten times the tasks."""
    small, middle, large = (ears_and_check(bench, tasks) for tasks in (10_000, 20_000, 100_000))
    bench.report.at_most("ears, `sparse` 20,000", middle["ears"].seconds, 2, " s")
    for name in small:
        what = f"{name}, `sparse` 100,000 against 10,000"
        bench.report.at_most(f"{what}: time", large[name].seconds / small[name].seconds, 15)
        bench.report.at_most(f"{what}: memory", large[name].workspace_bytes / small[name].workspace_bytes, 11)


def ears_and_check(bench: Bench, tasks: int) -> dict[str, Outcome]:
    """These plans are too large to check in Python, so `rap check` is their judge."""
    case, plan = bench.case("sparse", tasks), str(OUTPUT / "plan.csv")
    ears = bench.rap.timed("solve", case, "--method", "ears", "--out", plan)
    check = bench.rap.timed("check", case, plan)
    accepted = check.status != "infeasible" and ears.cost is not None and check.cost == ears.cost
    bench.report.require(case, accepted, "rap check does not confirm the ears' plan")
    print(f"  {case.name:<24}ears {duration(ears.seconds):<19}check {duration(check.seconds)}")
    return {"ears": ears, "check": check}
