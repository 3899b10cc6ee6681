"""Hands arrays to the library with no copy, and takes back its answer as one array of doubles with named fields."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _jvm
from ._arrays import Columns, Sparse, in_place, is_sparse, reals, sparse_rows
from ._frames import Table

POLL_MILLISECONDS = 50
# A ForkJoinPool takes no more.
MAX_THREADS = 32_767
SETTINGS = ("geo", "columns", "tolerance", "time_limit", "threads", "method", "schedule", "effort")
# The other jobs read single rows so often that a packed copy is quicker.
FEW_PASSES = ("BALL", "TRIMMED", "SOFT", "score")
_TYPE_NAMES: dict[np.dtype[Any], str] = {}


class Answer:
    """The fields of an answer, each found by its name."""

    def __init__(self, values: NDArray[np.float64], legend: _jvm.Legend) -> None:
        self._values = values
        self._places = legend.places
        self._head: list[float] = values[: 2 * len(legend.places)].tolist()
        self.legend = legend

    def number(self, name: str) -> float:
        return self._head[self._places[name]]

    def floats(self, name: str) -> NDArray[np.float64]:
        place = self._places[name]
        return self._values[int(self._head[place]) : int(self._head[place + 1])]

    def integers(self, name: str) -> NDArray[np.int64]:
        values = self.floats(name).astype(np.int64)
        values.flags.writeable = False
        return values


def _lines(name: str, value: Any) -> str:
    """An array goes by its address, so that Java holds no reference that could outlive the call."""
    if isinstance(value, np.ndarray):
        kind = _TYPE_NAMES.get(value.dtype) or _TYPE_NAMES.setdefault(value.dtype, value.dtype.name.upper())
        size = value.nbytes
        if not value.flags.c_contiguous:
            size = (len(value) - 1) * value.strides[0] + value[0].nbytes
            kind += f"\n{name}.stride={value.strides[0]}"
        facts = f"{name}.bytes={size}\n{name}.columns={value.shape[-1]}\n{name}.type={kind}\n"
        return f"{name}={value.ctypes.data}\n{facts}"
    if isinstance(value, Columns):
        addresses = " ".join(str(column.ctypes.data) for column in value.arrays)
        return f"{_lines(name, value.arrays[0])}{name}.addresses={addresses}\n"
    if isinstance(value, Sparse):
        parts = {"": value.values, ".starts": value.starts, ".indices": value.indices, ".dimension": value.dimension}
        return "".join(_lines(name + key, part) for key, part in parts.items())
    return f"{name}={value}\n"


def rows_of(points: Any, name: str = "points") -> NDArray[Any] | Sparse:
    if isinstance(points, np.ndarray) or not is_sparse(points):
        return reals(points, name, 2)
    return sparse_rows(points, name)


def fields_of(function: str, settings: Any) -> dict[str, Any]:
    """The solver's settings."""
    for keyword in settings:
        if keyword not in SETTINGS:
            raise TypeError(f"{function}() got an unexpected keyword argument {keyword!r}")
    threads, time_limit = settings.get("threads"), settings.get("time_limit")
    if threads is not None and not 1 <= threads <= MAX_THREADS:
        raise ValueError(f"threads must be at least 1 and at most {MAX_THREADS}, not {threads}")
    return {
        "tolerance": float(settings.get("tolerance", 1e-12)),
        "time_limit": np.inf if time_limit is None else float(time_limit),
        "threads": None if threads is None else int(threads),
        "method": str(settings.get("method", "auto")).replace("\n", " "),
        "schedule": str(settings["schedule"]).replace("\n", " ") if "schedule" in settings else None,
        "effort": float(settings.get("effort", 1)),
    }


def text_of(fields: dict[str, Any]) -> str:
    return "".join([_lines(name, value) for name, value in fields.items() if value is not None])


def call(function: str, job: str, table: Table, own: dict[str, Any], settings: Any) -> Answer:
    """function is the one that the user called, and own has the job's own fields. One that is None is left out."""
    fields, radii = own | fields_of(function, settings), table.radii
    viewed = in_place(table.points) if job in FEW_PASSES else None
    centers = rows_of(table.points) if viewed is None else viewed
    if isinstance(centers, Sparse) and job not in ("RBF", "rbf_score"):
        raise ValueError(f"{function} takes no sparse rows; solve_rbf does, and toarray() makes them dense")
    if radii is not None and job in ("SOFT", "RBF", "PICKS", "rbf_score"):
        raise ValueError(f"{function} takes no radii, but the frame has a column of them; choose with columns=")
    sizes = None if radii is None else reals(radii, "radii", 1)
    if sizes is not None and len(sizes) != len(centers):
        raise ValueError(f"row {min(len(sizes), len(centers))}: there are {len(centers)} points but {len(sizes)} radii")
    fields |= {"job": job, "points": centers, "radii": sizes, "geo": table.geo or None}
    java = _jvm.classes()
    running = java.Call(text_of(fields))
    try:
        running.start()
        while (values := running.poll(POLL_MILLISECONDS)) is None:
            pass
    except java.BadInput as bad:
        failure = str(bad.getMessage())
    except BaseException:
        # The arrays must outlive the solve.
        running.cancel()
        raise
    else:
        answer = np.array(memoryview(values))
        answer.flags.writeable = False
        return Answer(answer, java.legend)
    # The error keeps this frame. A Java object in it could be freed after its thread had left the JVM.
    del running
    raise ValueError(failure)
