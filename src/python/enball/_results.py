"""The answers. Each has the fields of the Java class of its name, in snake case, and its arrays are read-only."""

from dataclasses import dataclass
from enum import Enum

import numpy as np
from numpy.typing import NDArray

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


@dataclass(frozen=True, eq=False)
class EnclosingBall:
    """A ball around every row. The weights on the support's rows prove that none under lower_bound is."""

    status: Status
    center: Floats
    radius: float
    lower_bound: float
    support: Integers
    weights: Floats
    seconds: float = 0.0

    @property
    def gap(self) -> float:
        return self.radius - self.lower_bound


@dataclass(frozen=True, eq=False)
class EnclosingBalls:
    """A ball for each group, stored flat. Indexing gives one, whose support counts rows of the whole input."""

    statuses: tuple[Status, ...]
    centers: Floats
    radii: Floats
    lower_bounds: Floats
    _proof_starts: Integers
    _support: Integers
    _weights: Floats

    def __len__(self) -> int:
        return len(self.radii)

    def __getitem__(self, group: int) -> EnclosingBall:
        g = range(len(self))[group]
        proof = slice(self._proof_starts[g], self._proof_starts[g + 1])
        radius, bound = float(self.radii[g]), float(self.lower_bounds[g])
        return EnclosingBall(
            self.statuses[g], self.centers[g], radius, bound, self._support[proof], self._weights[proof]
        )


@dataclass(frozen=True, eq=False)
class SoftBall:
    """A ball that leaves out a share of the points. The bound is on objective, the mean of the largest squares."""

    status: Status
    center: Floats
    radius: float
    lower_bound: float
    support: Integers
    weights: Floats
    objective: float
    outside: Integers


@dataclass(frozen=True, eq=False)
class TrimmedBall:
    """A ball around all but at most k rows. Each witness is rows and their weights, and no k rows meet them all."""

    status: Status
    center: Floats
    radius: float
    lower_bound: float
    outside: Integers
    witnesses: tuple[tuple[Integers, Floats], ...]


@dataclass(frozen=True, eq=False)
class Cover:
    """Balls that together hold every row, the largest first. The witness proves lower_bound or least_count."""

    status: Status
    centers: Floats
    radii: Floats
    radius: float
    lower_bound: float
    least_count: int
    witness: Integers
    sizes: Integers
    assignment: Integers
