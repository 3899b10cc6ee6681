"""The answers. They are immutable, and their arrays are read-only. Most fields are named as in Java, in snake case."""

from dataclasses import dataclass, field
from enum import Enum
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._call import call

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
        return call("score", points, radii, own, geo=self.geo).floats()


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

    def __len__(self) -> int:
        return len(self.radii)

    def __getitem__(self, group: int) -> EnclosingBall:
        g = range(len(self))[group]
        proof = slice(self._proof_starts[g], self._proof_starts[g + 1])
        ball = self.statuses[g], self.centers[g], float(self.radii[g]), float(self.lower_bounds[g])
        return EnclosingBall(
            *ball, self._support[proof], self._weights[proof], statistics=self.statistics, geo=self.geo
        )


@dataclass(frozen=True, eq=False)
class SoftBall(_Ball):
    """A ball that leaves out a share of the points. The bound is on objective, the mean of the largest squares."""

    support: Integers
    weights: Floats
    objective: float
    outside: Integers


@dataclass(frozen=True, eq=False)
class RbfBall(_Answer):
    """The soft ball in the feature space of exp(-gamma |a - b|^2). Its centre is the weighted mean of its support."""

    status: Status
    support_vectors: Floats
    radius: float
    lower_bound: float
    support: Integers
    weights: Floats
    objective: float
    outside: Integers
    gamma: float
    _spread: float

    def score(self, points: ArrayLike) -> Floats:
        """Each point's distance from the centre in feature space, less the radius. It is positive outside."""
        own = {
            "vectors": np.ascontiguousarray(self.support_vectors, np.float64),
            "weights": np.ascontiguousarray(self.weights, np.float64),
            "gamma": self.gamma,
            "spread": self._spread,
            "radius": self.radius,
        }
        return call("rbf_score", points, None, own).floats()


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


@dataclass(frozen=True, eq=False)
class Picks(_Answer):
    """Rows in the order picked, each one's distance from those before it, and the farthest row's from all."""

    status: Status
    rows: Integers
    distances: Floats
    radius: float
