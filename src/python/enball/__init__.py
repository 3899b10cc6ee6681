"""The smallest ball around points or balls, covers and farthest-point samples, each with a proof.

points has one row for each point. With geo=True a row is a latitude and a longitude, and lengths are metres.
A DataFrame is read by its names, as the command line reads a file.
Bad input raises ValueError, which names the row and the column, counting from 0.
"""

import operator
import re
from collections.abc import Sequence, Sized
from itertools import pairwise
from typing import TYPE_CHECKING, Any, TypedDict

import numpy as np
from numpy.typing import ArrayLike

from ._answers import STATUSES, ball_of, context_of, soft_proof_of, statistics_of, status_of
from ._arrays import integers, is_sparse, joint_codes, reals
from ._call import call
from ._frames import Table, aligned, grouping, read
from ._live import LiveBall
from ._results import (
    Cover,
    EnclosingBall,
    EnclosingBalls,
    Integers,
    KernelBall,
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
    "KernelBall",
    "LiveBall",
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
    "solve_kernel",
    "solve_rbf",
    "solve_soft",
    "solve_trimmed",
]

# A value for each row, the name of a frame's column, or False to leave that column out.
Radii = ArrayLike | str | None


class Settings(TypedDict, total=False):
    """The keywords that every job takes. time_limit is in seconds, and effort is for covers."""

    geo: bool | None
    columns: Sequence[Any]
    tolerance: float
    time_limit: float | None
    threads: int | None
    method: str
    schedule: str
    effort: float


def solve(points: ArrayLike, radii: Radii = None, **settings: "Unpack[Settings]") -> EnclosingBall:
    """The smallest ball around the rows."""
    table = read(points, radii, settings)
    answer = call("solve", "BALL", table, {}, settings)
    proof = answer.integers("support"), answer.floats("weights")
    return EnclosingBall(*ball_of(answer), *proof, answer.number("seconds"), **context_of(answer, table))


def solve_each(
    points: ArrayLike,
    starts: ArrayLike | None = None,
    radii: Radii = None,
    *,
    labels: Any = None,
    **settings: "Unpack[Settings]",
) -> EnclosingBalls:
    """The smallest ball around each group: the rows from starts[g] up to starts[g + 1], or those with one label.

    labels has one for each row, or names one or more of a DataFrame's columns.
    """
    names = None
    titles: list[Any] = [None]
    if starts is None and labels is not None:
        columns, titles, inside = grouping(points, labels)
        names, numbers = joint_codes(columns)
        table = read(points, radii, settings, groups=inside)
        answer = call("solve_each", "BALL", table, {"labels": numbers, "label_count": len(names)}, settings)
    elif starts is not None and labels is None:
        bounds = np.asarray(starts)
        if bounds.ndim != 1 or bounds.dtype.kind not in "iu" or len(bounds) < 2:
            raise ValueError("starts must be a list of integers: each group's first row, and then the last group's end")
        table = read(points, radii, settings)
        if not is_sparse(points) and isinstance(points, Sized) and 0 <= bounds[-1] < (count := len(points)):
            raise ValueError(
                f"the rows from {bounds[-1]} on are in no group; end starts with {count}, or slice the points"
            )
        answer = call("solve_each", "BALL", table, {"starts": integers(bounds, "starts", 1, np.int64)}, settings)
    else:
        raise ValueError("give one of starts and labels")
    known = [STATUSES[name] for name in answer.legend.statuses]
    statuses = tuple(map(known.__getitem__, answer.integers("statuses").tolist()))
    balls = answer.floats("centers").reshape(len(statuses), -1), answer.floats("radii"), answer.floats("lower_bounds")
    proofs = answer.integers("proof_starts"), answer.integers("support"), answer.floats("weights")
    return EnclosingBalls(statuses, *balls, *proofs, names, _label_names=tuple(titles), **context_of(answer, table))


def solve_soft(points: ArrayLike, share: float, **settings: "Unpack[Settings]") -> SoftBall:
    """The soft ball, which leaves up to a share of the points outside. Those still pull on its centre."""
    table = read(points, None, settings, features=True)
    answer = call("solve_soft", "SOFT", table, {"share": float(share)}, settings)
    return SoftBall(*ball_of(answer), *soft_proof_of(answer), **context_of(answer, table))


def _shares(share: float, weights: ArrayLike | None) -> dict[str, Any]:
    row_weights = None if weights is None else reals(weights, "weights", 1).astype(np.float64, copy=False)
    return {"share": float(share), "weights": row_weights}


def _gamma(gamma: float | str) -> dict[str, Any]:
    if not isinstance(gamma, str):
        return {"gamma": float(gamma)}
    if not (scaled := re.fullmatch(r"scale(?::((?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?))?", gamma)):
        raise ValueError(f"gamma must be 'scale', 'scale:FACTOR' or a positive number, not {gamma!r}")
    return {"gamma": float(scaled[1] or 1), "scaled": True}


def solve_rbf(
    points: Any,
    share: float,
    gamma: float | str = "scale",
    *,
    weights: ArrayLike | None = None,
    **settings: "Unpack[Settings]",
) -> RbfBall:
    """The soft ball in the feature space of a Gaussian kernel. A share of 0 leaves none out.

    points may be a SciPy sparse matrix. A gamma of "scale:4" is 4 times that of "scale". A row of weight 3 counts as
    three copies of it, and one of weight 0 is left out.
    """
    table = read(points, None, settings, features=True)
    own = _shares(share, aligned(weights, points, "weights")) | _gamma(gamma)
    answer = call("solve_rbf", "RBF", table, own, settings)
    proof, values = soft_proof_of(answer), answer.floats("support_values")
    vectors: Any
    if is_sparse(points):
        parts = values.copy(), answer.integers("support_columns").copy(), answer.integers("support_starts").copy()
        vectors = type(points.tocsr())(parts, shape=(len(proof[0]), points.shape[1]))
    else:
        vectors = values.reshape(len(proof[0]), -1)
    ball = status_of(answer), vectors, answer.number("radius"), answer.number("lower_bound")
    return RbfBall(
        *ball,
        *proof,
        answer.number("gamma"),
        answer.number("spread"),
        statistics=statistics_of(answer),
        columns=table.columns,
    )


def solve_kernel(
    matrix: ArrayLike, share: float, *, weights: ArrayLike | None = None, **settings: "Unpack[Settings]"
) -> KernelBall:
    """The soft ball of a symmetric, positive semidefinite kernel matrix. share and weights are as in solve_rbf."""
    own = _shares(share, aligned(weights, matrix, "weights"))
    answer = call("solve_kernel", "KERNEL", Table(matrix, None, bool(settings.get("geo"))), own, settings)
    status, radius, bound = status_of(answer), answer.number("radius"), answer.number("lower_bound")
    square = answer.number("center_squared")
    return KernelBall(status, radius, bound, *soft_proof_of(answer), square, statistics=statistics_of(answer))


def solve_trimmed(points: ArrayLike, k: float, radii: Radii = None, **settings: "Unpack[Settings]") -> TrimmedBall:
    """The smallest ball around all but k rows, however far those lie. A k under 1 is a share of the rows."""
    if not (0 <= k < 1 or (k >= 1 and float(k).is_integer())):
        raise ValueError(f"k must be a whole number of rows, or a share under 1, not {k}")
    table = read(points, radii, settings)
    answer = call("solve_trimmed", "TRIMMED", table, {"k": float(k)}, settings)
    support, weights = answer.integers("support"), answer.floats("weights")
    witnesses = tuple((support[a:b], weights[a:b]) for a, b in pairwise(answer.integers("proof_starts").tolist()))
    return TrimmedBall(*ball_of(answer), answer.integers("outside"), witnesses, **context_of(answer, table))


def cover(
    points: ArrayLike,
    count: int | None = None,
    *,
    radius: float | None = None,
    radii: Radii = None,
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
    table = read(points, radii, settings)
    answer = call("cover", "COVER" if faces is None else "WHOLE_COVER", table, own, settings)
    status, centers, largest, lower_bound = ball_of(answer)
    sizes, witness = answer.floats("radii"), answer.integers("support")
    proof = lower_bound, 1 if radius is None else len(witness), witness
    rest = answer.integers("sizes"), answer.integers("owners"), answer.floats("weights")
    return Cover(status, centers.reshape(len(sizes), -1), sizes, largest, *proof, *rest, **context_of(answer, table))


def _pick(function: str, points: ArrayLike, count: int, radius: float, start: ArrayLike, settings: Settings) -> Picks:
    own = {"count": operator.index(count), "radius": float(radius), "start": integers(start, "start", 1, np.int64)}
    answer = call(function, "PICKS", read(points, False if "columns" in settings else None, settings), own, settings)
    picks = status_of(answer), answer.integers("picks"), answer.floats("distances"), answer.number("radius")
    return Picks(*picks, statistics=statistics_of(answer))


def pick(
    points: ArrayLike, count: int, *, radius: float = 0, start: ArrayLike = (), **settings: "Unpack[Settings]"
) -> Picks:
    """The picks of farthest_first, with their distances and the status."""
    return _pick("pick", points, count, radius, start, settings)


def farthest_first(
    points: ArrayLike, count: int, *, radius: float = 0, start: ArrayLike = (), **settings: "Unpack[Settings]"
) -> Integers:
    """The numbers of count spread-out rows: row 0, and then always the farthest from those picked.

    The rows in start count as picked already, and are not returned. There are fewer picks once every row is within
    the radius of one. If the time limit passes, it raises TimeoutError.
    """
    picks = _pick("farthest_first", points, count, radius, start, settings)
    if picks.status in (Status.TIME_LIMIT, Status.CANCELLED) and len(picks.rows) < count:
        raise TimeoutError(f"the time limit passed after {len(picks.rows)} of {count} rows; pick() returns those")
    return picks.rows
