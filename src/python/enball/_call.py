"""Hands arrays to the library with no copy, and takes back its answer as one array of doubles."""

from typing import Any

import jpype
import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _jvm

# A ByteBuffer holds under 2 GB, so a larger array is passed as its first bytes and its length.
FIRST_BYTES = 1 << 16
POLL_MILLISECONDS = 50
FLOATS = (np.dtype(np.float32), np.dtype(np.float64))


def _locate(values: Any, name: str, axes: int) -> ValueError:
    """Names the first row or value that is not as it must be."""
    try:
        rows = list(values.to_numpy(dtype=object) if hasattr(values, "to_numpy") else values)
        for i, row in enumerate(rows):
            cells = list(row) if axes == 2 else [row]
            if axes == 2 and len(cells) != len(rows[0]):
                place = f"row {i}, column {min(len(cells), len(rows[0]))}"
                return ValueError(f"{name}: {place}: the row has {len(cells)} values, but the first has {len(rows[0])}")
            for j, cell in enumerate(cells):
                if np.ndim(cell) > 0 or np.asarray(cell).dtype.kind not in "biuf":
                    return ValueError(f"{name}: row {i}, column {j}: {cell!r} is not a real number")
    except TypeError:
        pass
    return ValueError(f"{name} must be an array of real numbers with {axes} {'axes' if axes == 2 else 'axis'}")


def floats(values: ArrayLike, name: str, axes: int) -> NDArray[Any]:
    """The very array, if it is C-ordered float32 or float64. Anything else is converted."""
    if np.ma.is_masked(values):
        values = np.ma.filled(np.ma.asarray(values, dtype=np.float64), np.nan)
    try:
        array = np.asarray(values)
        if array.dtype.kind == "O":
            array = np.asarray(array.tolist())
    except ValueError:
        raise _locate(values, name, axes) from None
    if array.size == 0:
        raise ValueError(f"{name} is empty: its shape is {array.shape}")
    if array.dtype.kind not in "biuf" or array.ndim != axes:
        raise _locate(values, name, axes)
    if array.dtype in FLOATS:
        return np.ascontiguousarray(array)
    if array.dtype.kind in "iu" and array.itemsize == 8:
        for place in np.argwhere((array > 2**53) | (array < -(2**53) * (array.dtype.kind == "i"))):
            if float(array[tuple(place)]) != int(array[tuple(place)]):
                column = place[1] if axes == 2 else 0
                raise ValueError(f"{name}: row {place[0]}, column {column}: no float64 equals {array[tuple(place)]}")
    return np.ascontiguousarray(array, dtype=np.float32 if array.dtype.str[1:] in ("f2", "f4") else np.float64)


def _buffer(array: NDArray[Any] | None) -> Any:
    return None if array is None else jpype.nio.convertToDirectBuffer(array.reshape(-1)[:FIRST_BYTES])


class Answer:
    """Reads the fields of an answer in the order in which the library wrote them."""

    def __init__(self, values: NDArray[np.float64]) -> None:
        self._values = values
        self._at = 0

    def number(self) -> float:
        self._at += 1
        return float(self._values[self._at - 1])

    def floats(self) -> NDArray[np.float64]:
        count = int(self.number())
        self._at += count
        return self._values[self._at - count : self._at]

    def integers(self) -> NDArray[np.int64]:
        values = self.floats().astype(np.int64)
        values.flags.writeable = False
        return values


def call(
    job: str,
    amount: float,
    points: ArrayLike,
    radii: ArrayLike | None,
    starts: NDArray[np.int64] | None = None,
    *,
    geo: bool = False,
    tolerance: float = 1e-12,
    time_limit: float | None = None,
    threads: int | None = None,
    method: str = "auto",
    effort: float = 1,
    within: float = 0,
) -> Answer:
    centers = floats(points, "points", 2)
    sizes = None if radii is None else floats(radii, "radii", 1)
    if sizes is not None and len(sizes) != len(centers):
        raise ValueError(f"row {min(len(sizes), len(centers))}: there are {len(centers)} points but {len(sizes)} radii")
    if threads is not None and threads < 1:
        raise ValueError(f"threads must be at least 1, not {threads}")
    shape = (*centers.shape, centers.itemsize, 0 if sizes is None else sizes.itemsize)
    limit = np.inf if time_limit is None else time_limit
    numbers = np.array([*shape, amount, within, geo, tolerance, limit, threads or 0, effort], dtype=np.float64)
    java = _jvm.classes()
    running = java.Call(job, method, numbers, _buffer(centers), _buffer(sizes), starts)
    try:
        while (values := running.poll(POLL_MILLISECONDS)) is None:
            pass
    except java.BadInput as bad:
        raise ValueError(str(bad.getMessage())) from None
    except BaseException:
        # The arrays must outlive the solve.
        running.cancel()
        raise
    answer = np.array(memoryview(values))
    answer.flags.writeable = False
    return Answer(answer)
