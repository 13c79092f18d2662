"""What a solve gives when its time runs out."""

from ..report import duration, figure
from .bench import Bench

# Family, size, seconds, and the most that the plan may then be above its bound, in percent.
GAP_TARGETS = [
    ("sparse", 2000, 1, 1.0),
    ("spare", 2000, 1, 1.0),
    ("sparse", 2000, 10, 1.5),
    ("spare", 2000, 10, 1.5),
    ("floor", 300, 10, 5.0),
    ("mixed", 300, 10, 5.0),
]
SHORT_LIMIT = 0.05


def gaps(bench: Bench) -> None:
    """The gap between plan and bound on problems that are too large to finish."""
    for family, size, seconds, target in GAP_TARGETS:
        if family in bench.families:
            case = bench.case(family, size)
            ours = bench.rap.once("solve", case, "--time-limit", str(seconds))
            bench.report.check_plan(case, ours)
            print(f"  {case.name:<24}{figure(ours.gap_percent)}% after {duration(ours.seconds)}")
            bench.report.at_most(f"gap after {seconds} s, `{family}` {size:,}", ours.gap_percent, target, "%")


def deadline(bench: Bench) -> None:
    """How soon a solve returns under a short time limit."""
    large = sorted({(family, size) for family, size, _, _ in GAP_TARGETS if family in bench.families})
    cases = [bench.case(family, size) for family, size in large]
    cases += [case for family in bench.families for case in bench.cases(family)] + bench.folder
    times = []
    for case in cases:
        ours = bench.rap.once("solve", case, "--time-limit", str(SHORT_LIMIT))
        bench.report.check_plan(case, ours)
        times.append((ours.seconds, case.name))
    seconds, name = max(times)
    print(f"  {name:<24}{duration(seconds)}, the longest of {len(times)}")
    bench.report.at_most(f"longest solve with `--time-limit {SHORT_LIMIT}`", seconds, 2 * SHORT_LIMIT, " s")
