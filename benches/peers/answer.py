"""What goes into a peer, and what comes out."""

import math
from typing import NamedTuple


class Row(NamedTuple):
    """lower ≤ Σ coefficient · column ≤ upper"""

    columns: tuple[int, ...]
    coefficients: tuple[int, ...]
    lower: float
    upper: float = math.inf


class Answer(NamedTuple):
    peer: str
    # False if the time limit came first.
    is_finished: bool
    # The optimum; None if the peer did not finish or there is no plan.
    value: float | None
    seconds: float
