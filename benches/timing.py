"""The one rule by which both sides are timed."""

import time
from collections.abc import Callable
from typing import Protocol, TypeVar

MOST_RUNS = 5
PATIENCE_SECONDS = 0.5


class Timed(Protocol):
    @property
    def seconds(self) -> float: ...


Result = TypeVar("Result", bound=Timed)


def quickest(run: Callable[[], Result]) -> Result:
    """Repeats a short run and keeps its least time, because noise only ever adds."""
    deadline = time.monotonic() + PATIENCE_SECONDS
    results = [run()]
    while len(results) < MOST_RUNS and time.monotonic() < deadline:
        results.append(run())
    return min(results, key=lambda result: result.seconds)
