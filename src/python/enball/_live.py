"""A ball that follows its rows."""

import operator
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, DTypeLike

from . import _jvm
from ._answers import ball_of, statistics_of
from ._arrays import FLOATS, reals
from ._call import Answer, fields_of, text_of
from ._results import EnclosingBall, Floats


def _row(values: ArrayLike) -> Floats:
    return reals(values, "the row", 1).astype(np.float64, copy=False)


class LiveBall:
    """The smallest ball around rows that come and go. It holds a copy of them as dtype, and is not thread-safe.

    With geo=True a row is a latitude and a longitude, and lengths are metres. The other keywords are those of solve.
    A bad row or an unknown id raises ValueError and changes nothing, and so does a query of an empty ball.
    """

    def __init__(self, dimension: int, dtype: DTypeLike = np.float64, *, geo: bool = False, **settings: Any) -> None:
        if np.dtype(dtype) not in FLOATS or (geo and dimension != 2):
            raise ValueError("a live ball holds float64 or float32 values, and on the Earth its dimension is 2")
        self._dimension, self._geo = operator.index(dimension), geo
        own = {"dimension": self._dimension, "type": np.dtype(dtype).name.upper(), "geo": geo or None}
        self._live = self._ask(_jvm.live_call(), text_of(own | fields_of("LiveBall", settings)))

    @staticmethod
    def _ask(method: Any, *arguments: Any) -> Any:
        java = _jvm.classes()
        try:
            return method(*arguments)
        except (java.BadInput, java.BadState) as bad:
            failure = str(bad.getMessage())
        raise ValueError(failure)

    def add(self, row: ArrayLike, radius: float = 0) -> int:
        """Adds a point or a ball, and returns its id."""
        return int(self._ask(self._live.add, _row(row), float(radius)))

    def remove(self, id: int) -> None:
        self._ask(self._live.remove, max(-1, min(operator.index(id), 2**63 - 1)))

    def __len__(self) -> int:
        return int(self._ask(self._live.count))

    @property
    def count(self) -> int:
        return len(self)

    @property
    def radius(self) -> float:
        return float(self._ask(self._live.radius))

    @property
    def center(self) -> Floats:
        return np.array(memoryview(self._ask(self._live.center, self._dimension)))

    def contains(self, point: ArrayLike) -> bool:
        return bool(self._ask(self._live.contains, _row(point)))

    def ball(self) -> EnclosingBall:
        """A copy of the answer, with its proof. Its support gives the rows' ids."""
        values = np.array(memoryview(self._ask(self._live.ball)))
        values.flags.writeable = False
        answer = Answer(values, _jvm.classes().legend)
        proof, used = (answer.integers("support"), answer.floats("weights")), statistics_of(answer)
        return EnclosingBall(*ball_of(answer), *proof, used.seconds, statistics=used, geo=self._geo)
