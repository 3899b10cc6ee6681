"""Hands arrays to the library with no copy, and takes back its answer as one array of doubles."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _jvm
from ._arrays import reals

POLL_MILLISECONDS = 50
# A ForkJoinPool takes no more.
MOST_THREADS = 32_767
TYPE_NAMES = {np.dtype(name): name for name in ("float64", "float32", "float16", "int8", "uint8", "int32", "int64")}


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


def _lines(name: str, value: Any) -> str:
    """An array goes by its address, so that Java holds no reference that could outlive the call."""
    if not isinstance(value, np.ndarray):
        return f"{name}={value}\n"
    facts = f"{name}.bytes={value.nbytes}\n{name}.columns={value.shape[-1]}\n{name}.type={TYPE_NAMES[value.dtype]}\n"
    return f"{name}={value.ctypes.data}\n{facts}"


def call(
    job: str,
    points: ArrayLike,
    radii: ArrayLike | None,
    own: dict[str, Any],
    *,
    geo: bool = False,
    tolerance: float = 1e-12,
    time_limit: float | None = None,
    threads: int | None = None,
    method: str = "auto",
    effort: float = 1,
) -> Answer:
    """own has the job's own fields. One that is None is left out."""
    centers = reals(points, "points", 2)
    sizes = None if radii is None else reals(radii, "radii", 1)
    if sizes is not None and len(sizes) != len(centers):
        raise ValueError(f"row {min(len(sizes), len(centers))}: there are {len(centers)} points but {len(sizes)} radii")
    if threads is not None and not 1 <= threads <= MOST_THREADS:
        raise ValueError(f"threads must be at least 1 and at most {MOST_THREADS}, not {threads}")
    fields = own | {
        "job": job,
        "points": centers,
        "radii": sizes,
        "geo": geo or None,
        "tolerance": float(tolerance),
        "time_limit": np.inf if time_limit is None else float(time_limit),
        "threads": None if threads is None else int(threads),
        "method": str(method).replace("\n", " "),
        "effort": float(effort),
    }
    java = _jvm.classes()
    running = java.Call("".join([_lines(name, value) for name, value in fields.items() if value is not None]))
    try:
        running.start()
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
