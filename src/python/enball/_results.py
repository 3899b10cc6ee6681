"""The answers. They are immutable, and their arrays are read-only. Most fields are named as in Java, in snake case."""

from dataclasses import dataclass, field, fields
from enum import Enum
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._arrays import reals
from ._call import call, rows_of
from ._frames import Table, aligned, read

Floats = NDArray[np.float64]
Integers = NDArray[np.int64]


class Status(str, Enum):
    """How a solve ended. It equals its name as a string."""

    OPTIMAL = "OPTIMAL"
    APPROXIMATE = "APPROXIMATE"
    TIME_LIMIT = "TIME_LIMIT"
    CANCELLED = "CANCELLED"

    def __str__(self) -> str:
        return self.name


@dataclass(frozen=True)
class Statistics:
    """What a solve used and did."""

    method: str
    kernel: str
    vector_share: float
    threads: int
    count: int
    finished: bool
    passes: int
    reads: float
    seconds: float


@dataclass(frozen=True, eq=False)
class _Answer:
    statistics: Statistics | None = field(default=None, kw_only=True, repr=False)
    columns: tuple[str, ...] | None = field(default=None, kw_only=True, repr=False)

    def _read(self, points: Any, radii: Any, geo: bool, features: bool) -> Table:
        """A frame goes by the names that were solved. If there were none, it goes by position."""
        if self.columns is None and not geo:
            return Table(points, aligned(radii, points, "radii"), False)
        return read(points, radii, {"geo": geo}, features=features, saved=self.columns or ())


def _bounding_the_objective(ball: Any) -> str:
    """Beside the radius, a bare lower_bound would seem to bound that."""
    shown = (f"{own.name}={getattr(ball, own.name)!r}" for own in fields(ball) if own.repr and own.name[0] != "_")
    return f"{type(ball).__name__}({', '.join(shown)})".replace("lower_bound=", "lower_bound (of objective)=")


@dataclass(frozen=True, eq=False)
class _Ball(_Answer):
    status: Status
    center: Floats
    radius: float
    lower_bound: float
    geo: bool = field(default=False, kw_only=True, repr=False)

    def score(self, points: ArrayLike, radii: ArrayLike | None = None) -> Floats:
        """How far each row reaches past the boundary, which is positive outside."""
        own = {"center": np.ascontiguousarray(self.center, np.float64), "radius": float(self.radius)}
        return call("score", "score", self._read(points, radii, self.geo, False), own, {}).floats("scores")


@dataclass(frozen=True, eq=False)
class EnclosingBall(_Ball):
    """A ball around every row. The weights on the support's rows prove that none under lower_bound is."""

    support: Integers
    weights: Floats
    seconds: float = 0.0

    @property
    def gap(self) -> float:
        return self.radius - self.lower_bound


@dataclass(frozen=True, eq=False)
class EnclosingBalls(_Answer):
    """A ball for each group, stored flat. Indexing gives one, whose support counts rows of the whole input.

    If the groups came from labels, those are listed in the order of their first rows.
    """

    statuses: tuple[Status, ...]
    centers: Floats
    radii: Floats
    lower_bounds: Floats
    _proof_starts: Integers
    _support: Integers
    _weights: Floats
    labels: tuple[Any, ...] | None = None
    geo: bool = field(default=False, repr=False)
    _label_names: tuple[Any, ...] = field(default=(None,), repr=False)

    def __len__(self) -> int:
        return len(self.radii)

    def __getitem__(self, group: int) -> EnclosingBall:
        g = range(len(self))[group]
        proof = slice(self._proof_starts[g], self._proof_starts[g + 1])
        ball = self.statuses[g], self.centers[g], float(self.radii[g]), float(self.lower_bounds[g])
        return EnclosingBall(
            *ball,
            self._support[proof],
            self._weights[proof],
            statistics=self.statistics,
            geo=self.geo,
            columns=self.columns,
        )

    def to_frame(self) -> Any:
        """A pandas DataFrame with a row for each group, indexed by its label: the centre, radius, bound and status."""
        import pandas

        axes = ("latitude", "longitude") if self.geo else [f"center_{j}" for j in range(self.centers.shape[1])]
        if len(self._label_names) > 1:
            index = pandas.MultiIndex.from_tuples(self.labels, names=self._label_names)
        else:
            index = pandas.Index(self.labels or range(len(self)), name=self._label_names[0], tupleize_cols=False)
        rest = {"radius": self.radii, "lower_bound": self.lower_bounds, "status": list(map(str, self.statuses))}
        names = [f"center_{name}" if name in rest else name for name in self.columns or axes]
        return pandas.DataFrame(self.centers.copy(), index, names).assign(**rest)

    def to_floats(self) -> NDArray[np.float32]:
        """Each centre and then its radius, as float32. The radius grows by as much as rounding moved the centre."""
        if self.geo:
            raise ValueError("to_floats is for balls in flat space, and these are circles on the Earth")
        packed = call("to_floats", "to_floats", Table(self.centers, self.radii, False), {}, {}).floats("scores")
        return packed.astype(np.float32).reshape(len(self), -1)


@dataclass(frozen=True, eq=False)
class SoftBall(_Ball):
    """A ball that leaves out a share of the points. The bound is on objective, the mean of the largest squares."""

    support: Integers
    weights: Floats
    objective: float
    outside: Integers

    __repr__ = _bounding_the_objective


@dataclass(frozen=True, eq=False)
class RbfBall(_Answer):
    """The soft ball in the feature space of exp(-gamma |a - b|^2). Its centre is the weighted mean of its support.

    If the rows were sparse, support_vectors is a SciPy CSR matrix.
    """

    status: Status
    support_vectors: Any
    radius: float
    lower_bound: float
    support: Integers
    weights: Floats
    objective: float
    outside: Integers
    gamma: float
    _spread: float

    __repr__ = _bounding_the_objective

    def score(self, points: Any, *, threads: int | None = None) -> Floats:
        """Each point's distance from the centre in feature space, less the radius. It is positive outside."""
        own = {
            "vectors": rows_of(self.support_vectors, "support_vectors"),
            "weights": np.ascontiguousarray(self.weights, np.float64),
            "gamma": self.gamma,
            "spread": self._spread,
            "radius": self.radius,
        }
        return call("score", "rbf_score", self._read(points, None, False, True), own, {"threads": threads}).floats(
            "scores"
        )


@dataclass(frozen=True, eq=False)
class KernelBall(_Answer):
    """The soft ball in the feature space of a given kernel matrix. Its centre is the weighted mean of its support."""

    status: Status
    radius: float
    lower_bound: float
    support: Integers
    weights: Floats
    objective: float
    outside: Integers
    _center_squared: float

    __repr__ = _bounding_the_objective

    def score(self, with_itself: ArrayLike, with_support: ArrayLike | None = None) -> Floats:
        """Each point's distance from the centre, less the radius, from K(x, x) and from K(x, c) for each support row.

        Given the matrix that was solved, and nothing else, it scores that matrix's rows.
        """
        if with_support is None:
            matrix = np.asarray(with_itself)
            count = self.statistics.count if self.statistics else len(matrix)
            if matrix.shape != (count, count):
                raise ValueError(f"give the {count} x {count} matrix that was solved, or with_itself and with_support")
            with_itself, with_support = np.diag(matrix), matrix[:, self.support]
        own, cross = reals(with_itself, "with_itself", 1), reals(with_support, "with_support", 2)
        if cross.shape != (len(own), len(self.support)):
            raise ValueError(f"with_support must be {len(own)} x {len(self.support)}, not {cross.shape}")
        squared = own - 2 * (cross @ self.weights) + self._center_squared
        if not np.isfinite(squared).all():
            raise ValueError(f"row {np.argmin(np.isfinite(squared))}: the kernel's entries must be finite")
        return np.asarray(np.sqrt(np.maximum(squared, 0)) - self.radius, np.float64)


@dataclass(frozen=True, eq=False)
class TrimmedBall(_Ball):
    """A ball around all but at most k rows. Each witness is rows and their weights, and no k rows meet them all."""

    outside: Integers
    witnesses: tuple[tuple[Integers, Floats], ...]


@dataclass(frozen=True, eq=False)
class Cover(_Answer):
    """Balls that together hold every row, the largest first. The witness proves lower_bound or least_count.

    For one ball the witness has weights. For faces it is points on them: a face each, and weights on its corners.
    """

    status: Status
    centers: Floats
    radii: Floats
    radius: float
    lower_bound: float
    least_count: int
    witness: Integers
    sizes: Integers
    assignment: Integers
    weights: Floats = field(default_factory=lambda: np.empty(0))
    geo: bool = field(default=False, kw_only=True, repr=False)


@dataclass(frozen=True, eq=False)
class Picks(_Answer):
    """Rows in the order picked, each one's distance from those before it, and the farthest row's from all."""

    status: Status
    rows: Integers
    distances: Floats
    radius: float
