"""The smallest ball around points or balls, covers and farthest-point samples, each with a proof.

points has one row for each point. With geo=True a row is a latitude and a longitude, and lengths are metres.
Bad input raises ValueError, which names the row and the column, counting from 0.
"""

import operator
import warnings
from itertools import pairwise
from typing import TYPE_CHECKING, Any, TypedDict

import numpy as np
from numpy.typing import ArrayLike

from ._arrays import codes, integers, reals
from ._call import Answer, call
from ._results import (
    Cover,
    EnclosingBall,
    EnclosingBalls,
    Floats,
    Integers,
    Picks,
    RbfBall,
    SoftBall,
    Statistics,
    Status,
    TrimmedBall,
)

if TYPE_CHECKING:
    from typing_extensions import Unpack

__all__ = [
    "Cover",
    "EnclosingBall",
    "EnclosingBalls",
    "Picks",
    "RbfBall",
    "SoftBall",
    "Statistics",
    "Status",
    "TrimmedBall",
    "cover",
    "farthest_first",
    "pick",
    "solve",
    "solve_each",
    "solve_rbf",
    "solve_soft",
    "solve_trimmed",
]

_STATUSES = tuple(Status)
_METHODS = ("auto", "inexact-newton", "newton", "lbfgs")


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


def _statistics(answer: Answer) -> Statistics:
    method, vector, share, threads, count, finished, passes, reads, seconds = answer.floats().tolist()
    used = _METHODS[int(method)], "vector" if vector else "scalar", share, int(threads), int(count)
    return Statistics(*used, bool(finished), int(passes), reads, seconds)


def solve(points: ArrayLike, radii: ArrayLike | None = None, **settings: "Unpack[Settings]") -> EnclosingBall:
    """The smallest ball around the rows."""
    answer = call("solve", points, radii, {}, **settings)
    ball, support, weights, used = _ball(answer), answer.integers(), answer.floats(), _statistics(answer)
    return EnclosingBall(*ball, support, weights, used.seconds, statistics=used, geo=settings.get("geo", False))


def solve_each(
    points: ArrayLike,
    starts: ArrayLike | None = None,
    radii: ArrayLike | None = None,
    *,
    labels: Any = None,
    **settings: "Unpack[Settings]",
) -> EnclosingBalls:
    """The smallest ball around each group: the rows from starts[g] up to starts[g + 1], or those with one label."""
    names, rows = None, reals(points, "points", 2)
    if starts is None and labels is not None:
        names, numbers = codes(labels)
        answer = call("labels", rows, radii, {"labels": numbers, "count": len(names)}, **settings)
    elif starts is not None and labels is None:
        bounds = np.asarray(starts)
        if bounds.ndim != 1 or bounds.dtype.kind not in "iu" or len(bounds) < 2:
            raise ValueError("starts must be a list of integers: each group's first row, and then the last group's end")
        answer = call("each", rows, radii, {"starts": integers(bounds, "starts", 1, np.int64)}, **settings)
        if bounds[-1] < len(rows):
            left = f"the rows from {bounds[-1]} on are in no group; end starts with {len(rows)} to include them"
            warnings.warn(left, stacklevel=2)
    else:
        raise ValueError("give one of starts and labels")
    statuses = tuple(_STATUSES[status] for status in answer.integers().tolist())
    balls = answer.floats().reshape(len(statuses), -1), answer.floats(), answer.floats()
    proofs = answer.integers(), answer.integers(), answer.floats()
    return EnclosingBalls(statuses, *balls, *proofs, names, settings.get("geo", False), statistics=_statistics(answer))


def solve_soft(points: ArrayLike, share: float, **settings: "Unpack[Settings]") -> SoftBall:
    """The soft ball, which leaves up to a share of the points outside. Those still pull on its centre."""
    answer = call("soft", points, None, {"share": float(share)}, **settings)
    figures = *_ball(answer), answer.integers(), answer.floats(), answer.number(), answer.integers()
    return SoftBall(*figures, statistics=_statistics(answer))


def solve_rbf(points: ArrayLike, share: float, gamma: float | str = "scale", **settings: "Unpack[Settings]") -> RbfBall:
    """The soft ball in the feature space of a Gaussian kernel. A share of at most 1 / len(points) leaves none out."""
    if isinstance(gamma, str) and gamma != "scale":
        raise ValueError(f"gamma must be 'scale' or a positive number, not {gamma!r}")
    own = {"share": float(share), "gamma": None if gamma == "scale" else float(gamma)}
    answer = call("rbf", points, None, own, **settings)
    status, vectors, radius, lower_bound = _ball(answer)
    support = answer.integers()
    figures = answer.floats(), answer.number(), answer.integers(), answer.number(), answer.number()
    vectors = vectors.reshape(len(support), -1)
    return RbfBall(status, vectors, radius, lower_bound, support, *figures, statistics=_statistics(answer))


def solve_trimmed(
    points: ArrayLike, k: float, radii: ArrayLike | None = None, **settings: "Unpack[Settings]"
) -> TrimmedBall:
    """The smallest ball around all but k rows, however far those lie. A k under 1 is a share of the rows."""
    if not (0 <= k < 1 or (k >= 1 and float(k).is_integer())):
        raise ValueError(f"k must be a whole number of rows, or a share under 1, not {k}")
    answer = call("trimmed", points, radii, {"k": float(k)}, **settings)
    ball, outside = _ball(answer), answer.integers()
    starts, support, weights = answer.integers().tolist(), answer.integers(), answer.floats()
    witnesses = tuple((support[a:b], weights[a:b]) for a, b in pairwise(starts))
    return TrimmedBall(*ball, outside, witnesses, statistics=_statistics(answer), geo=settings.get("geo", False))


def cover(
    points: ArrayLike,
    count: int | None = None,
    *,
    radius: float | None = None,
    radii: ArrayLike | None = None,
    faces: ArrayLike | None = None,
    **settings: "Unpack[Settings]",
) -> Cover:
    """At most count balls with the largest as small as can be found, or as few as can be found within a radius.

    faces has three rows of the points for each triangle, or two for each segment. The balls then hold all of those.
    """
    if (count is None) == (radius is None):
        raise ValueError("give one of count and radius")
    corners = None if faces is None else integers(faces, "faces", 2, np.int32)
    if corners is not None and corners.shape[1] not in (2, 3):
        raise ValueError(f"a face has 2 or 3 corners, not {corners.shape[1]}")
    own = {
        "count": None if count is None else operator.index(count),
        "radius": None if radius is None else float(radius),
        "faces": corners,
    }
    answer = call("cover", points, radii, own, **settings)
    status, centers, largest, lower_bound = _ball(answer)
    sizes = answer.floats()
    rest = int(answer.number()), answer.integers(), answer.integers(), answer.integers(), answer.floats()
    centers = centers.reshape(len(sizes), -1)
    return Cover(status, centers, sizes, largest, lower_bound, *rest, statistics=_statistics(answer))


def pick(
    points: ArrayLike, count: int, *, radius: float = 0, start: ArrayLike = (), **settings: "Unpack[Settings]"
) -> Picks:
    """The picks of farthest_first, with their distances and the status."""
    own = {"count": operator.index(count), "radius": float(radius), "start": integers(start, "start", 1, np.int64)}
    answer = call("picks", points, None, own, **settings)
    picks = _STATUSES[int(answer.number())], answer.integers(), answer.floats(), answer.number()
    return Picks(*picks, statistics=_statistics(answer))


def farthest_first(
    points: ArrayLike, count: int, *, radius: float = 0, start: ArrayLike = (), **settings: "Unpack[Settings]"
) -> Integers:
    """The numbers of count spread-out rows: row 0, and then always the farthest from those picked.

    The rows in start count as picked already, and are not returned. There are fewer picks once every row is within
    the radius of one, or if the time limit passes.
    """
    return pick(points, count, radius=radius, start=start, **settings).rows
