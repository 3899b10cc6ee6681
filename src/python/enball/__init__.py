"""The smallest ball around points or balls, covers and farthest-point samples, each with a proof.

points has one row for each point. With geo=True a row is a latitude and a longitude, and lengths are metres.
Bad input raises ValueError, which names the row and the column, counting from 0.
"""

import operator
from itertools import pairwise
from typing import TYPE_CHECKING, TypedDict

import numpy as np
from numpy.typing import ArrayLike

from ._call import Answer, call
from ._results import Cover, EnclosingBall, EnclosingBalls, Floats, Integers, SoftBall, Status, TrimmedBall

if TYPE_CHECKING:
    from typing_extensions import Unpack

__all__ = [
    "Cover",
    "EnclosingBall",
    "EnclosingBalls",
    "SoftBall",
    "Status",
    "TrimmedBall",
    "cover",
    "farthest_first",
    "solve",
    "solve_each",
    "solve_soft",
    "solve_trimmed",
]

_STATUSES = tuple(Status)


class Settings(TypedDict, total=False):
    """The keywords that every job takes. time_limit is in seconds, and effort is for covers."""

    geo: bool
    tolerance: float
    time_limit: float | None
    threads: int | None
    method: str
    effort: float


def _ball(answer: Answer) -> tuple[Status, Floats, float, float]:
    return _STATUSES[int(answer.number())], answer.floats(), answer.number(), answer.number()


def solve(points: ArrayLike, radii: ArrayLike | None = None, **settings: "Unpack[Settings]") -> EnclosingBall:
    """The smallest ball around the rows."""
    answer = call("solve", 0, points, radii, **settings)
    return EnclosingBall(*_ball(answer), answer.integers(), answer.floats(), answer.number())


def solve_each(
    points: ArrayLike, starts: ArrayLike, radii: ArrayLike | None = None, **settings: "Unpack[Settings]"
) -> EnclosingBalls:
    """The smallest ball around each group. Group g is the rows from starts[g] up to starts[g + 1]."""
    bounds = np.asarray(starts)
    if bounds.ndim != 1 or bounds.dtype.kind not in "iu" or len(bounds) < 2:
        raise ValueError("starts must be a list of integers: each group's first row, and then the last group's end")
    answer = call("each", 0, points, radii, np.ascontiguousarray(bounds, dtype=np.int64), **settings)
    statuses = tuple(_STATUSES[status] for status in answer.integers().tolist())
    centers, sizes, lower_bounds = answer.floats().reshape(len(statuses), -1), answer.floats(), answer.floats()
    return EnclosingBalls(statuses, centers, sizes, lower_bounds, answer.integers(), answer.integers(), answer.floats())


def solve_soft(points: ArrayLike, share: float, **settings: "Unpack[Settings]") -> SoftBall:
    """The soft ball, which leaves up to a share of the points outside. Those still pull on its centre."""
    answer = call("soft", share, points, None, **settings)
    return SoftBall(*_ball(answer), answer.integers(), answer.floats(), answer.number(), answer.integers())


def solve_trimmed(
    points: ArrayLike, k: float, radii: ArrayLike | None = None, **settings: "Unpack[Settings]"
) -> TrimmedBall:
    """The smallest ball around all but k rows, however far those lie. A k under 1 is a share of the rows."""
    if not (0 <= k < 1 or (k >= 1 and float(k).is_integer())):
        raise ValueError(f"k must be a whole number of rows, or a share under 1, not {k}")
    answer = call("trimmed", k, points, radii, **settings)
    ball, outside = _ball(answer), answer.integers()
    starts, support, weights = answer.integers().tolist(), answer.integers(), answer.floats()
    return TrimmedBall(*ball, outside, tuple((support[a:b], weights[a:b]) for a, b in pairwise(starts)))


def cover(
    points: ArrayLike,
    count: int | None = None,
    *,
    radius: float | None = None,
    radii: ArrayLike | None = None,
    **settings: "Unpack[Settings]",
) -> Cover:
    """At most count balls with the largest as small as can be found, or as few as can be found within a radius."""
    if count is not None and radius is None:
        answer = call("cover", operator.index(count), points, radii, **settings)
    elif radius is not None and count is None:
        answer = call("within", 0, points, radii, within=radius, **settings)
    else:
        raise ValueError("give one of count and radius")
    status, centers, largest, lower_bound = _ball(answer)
    sizes = answer.floats()
    proof = int(answer.number()), answer.integers()
    centers = centers.reshape(len(sizes), -1)
    return Cover(status, centers, sizes, largest, lower_bound, *proof, answer.integers(), answer.integers())


def farthest_first(points: ArrayLike, count: int, *, radius: float = 0, **settings: "Unpack[Settings]") -> Integers:
    """The numbers of count spread-out rows: row 0, and then always the farthest from those picked.

    There are fewer once every row is within the radius of a pick, or if the time limit passes.
    """
    return call("picks", operator.index(count), points, None, within=radius, **settings).integers()
