"""The time to a proven optimum, against general solvers."""

from statistics import geometric_mean

from .. import peers
from ..cases import Case
from ..families import FAMILIES
from ..peers.answer import Answer
from .bench import Bench

PAPER_LEAST_SECONDS = 1
PAPER_LIMIT = 15
FAMILY_LIMIT = 10
FOLDER_LIMIT = 20


def paper(bench: Bench) -> None:
    """Proven optimum, against the paper's integer program."""
    ratios = []
    for family in bench.families:
        case, answers = first_slow_case(bench, family)
        ratios.append(bench.report.compare(case, bench.rap.prove(case, PAPER_LIMIT), answers, PAPER_LIMIT))
    bench.report.at_least("speed against the paper's integer program, mean", geometric_mean(ratios), 10_000)


def first_slow_case(bench: Bench, family: str) -> tuple[Case, list[Answer]]:
    """Grows the problem until the faster peer needs a second."""
    size = FAMILIES[family].paper_size
    while True:
        case = bench.case(family, size)
        answers = peers.race(peers.PAPER_PROGRAM, case.problem, PAPER_LIMIT)
        if min(answer.seconds for answer in answers) >= PAPER_LEAST_SECONDS:
            return case, answers
        size += max(size // 8, 1)


def against_cuts(bench: Bench, cases: list[Case], limit: float) -> tuple[list[float], list[bool]]:
    """For each case the speed against the faster peer, and whether `rap` finished."""
    ratios, proven = [], []
    for case in cases:
        ours = bench.rap.prove(case, limit)
        answers = peers.race(peers.CUT_FORMULATION, case.problem, limit)
        ratios.append(bench.report.compare(case, ours, answers, limit))
        proven.append(ours.is_proven)
        if case.listed is not None:
            listed = None if isinstance(case.listed, str) else case.listed
            bench.report.check_optimum(case, ours, "optima.csv", listed)
    return ratios, proven


def families(bench: Bench) -> None:
    """Proven optimum on the families, against the cut formulation."""
    means, all_proven = {}, []
    for family in bench.families:
        ratios, proven = against_cuts(bench, bench.cases(family), FAMILY_LIMIT)
        means[family] = geometric_mean(ratios)
        all_proven += proven
    bench.report.at_least(
        "speed against the fastest peer, mean of the families", geometric_mean(means.values()), 20
    )
    for family, mean in means.items():
        bench.report.at_least(f"speed against the fastest peer, `{family}` {FAMILIES[family].size}", mean, 3)
    bench.report.all_of(f"family problems proven within {FAMILY_LIMIT} s", all_proven)


def folder(bench: Bench) -> None:
    """Proven optimum on a folder of link lists, against the cut formulation."""
    ratios, proven = against_cuts(bench, bench.folder, FOLDER_LIMIT)
    least, name = min(zip(ratios, (case.name for case in bench.folder), strict=True))
    bench.report.at_least("speed against the fastest peer, mean of the folder", geometric_mean(ratios), 10)
    bench.report.at_least(f"speed against the fastest peer, least in the folder (`{name}`)", least, 1)
    bench.report.all_of(f"folder problems proven within {FOLDER_LIMIT} s", proven)
