"""Turns what users pass into arrays that the library can read, and refuses what would lose digits."""

import itertools
from collections import defaultdict
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

FLOATS = (np.dtype(np.float32), np.dtype(np.float64))
NARROW = (np.dtype(np.float16), np.dtype(np.int8), np.dtype(np.uint8))
# A copy is quicker than a view of fewer values, or of more columns.
MIN_VIEWED_VALUES, MAX_VIEWED_COLUMNS = 50_000, 1024
EXACT_INTEGERS = 2**53
SLOTS_PER_ROW = 4
# How NaN and the missing values of pandas print. None of them equals itself, so none can name a group.
MISSING = ("nan", "NaT", "<NA>")


@dataclass(frozen=True)
class Sparse:
    """Compressed sparse rows, each with its columns in ascending order and none twice."""

    starts: NDArray[Any]
    indices: NDArray[Any]
    values: NDArray[Any]
    dimension: int

    def __len__(self) -> int:
        return len(self.starts) - 1


@dataclass(frozen=True)
class Columns:
    """Rows whose columns are packed arrays of one type."""

    arrays: list[NDArray[Any]]

    def __len__(self) -> int:
        return len(self.arrays[0])


def in_place(values: Any) -> NDArray[Any] | Columns | None:
    """The same memory, if the library can read it by its stride or by its columns."""
    if hasattr(values, "iloc") and values.ndim == 2 and len(kinds := set(values.dtypes)) == 1 and kinds <= {*FLOATS}:
        if not 1 < values.shape[1] <= MAX_VIEWED_COLUMNS or values.size < MIN_VIEWED_VALUES:
            return in_place(values.to_numpy())
        arrays = [column.to_numpy() for _, column in values.items()]
        return Columns(arrays) if all(array.flags.c_contiguous for array in arrays) else in_place(values.to_numpy())
    if type(values) not in (np.ndarray, np.memmap) or values.ndim != 2 or values.dtype not in FLOATS + NARROW:
        return None
    if values.size == 0 or values.flags.c_contiguous or values.size < MIN_VIEWED_VALUES:
        return np.ascontiguousarray(values) if values.size else None
    if values.strides[1] == values.itemsize and values.strides[0] >= values.itemsize * values.shape[1]:
        return np.asarray(values)
    by_column = values.strides[0] == values.itemsize and values.shape[1] <= MAX_VIEWED_COLUMNS
    return Columns(list(values.T)) if by_column else np.ascontiguousarray(values)


def is_sparse(values: Any) -> bool:
    """SciPy's kinds, told without importing SciPy."""
    return hasattr(values, "tocsr") and hasattr(values, "nnz")


def sparse_rows(matrix: Any, name: str) -> Sparse:
    """The matrix's very arrays, if it is a tidy CSR of floats. Columns that repeat are added up, as SciPy reads them."""
    if len(matrix.shape) != 2 or 0 in matrix.shape or matrix.shape[1] >= 2**31:
        raise ValueError(f"{name} must have rows, and from 1 to 2**31 - 1 columns, but its shape is {matrix.shape}")
    rows = matrix.tocsr()
    if not rows.has_canonical_format:
        rows = rows.copy()
        rows.sum_duplicates()
    values = reals(rows.data, f"the stored values of {name}", 1) if rows.data.size else np.empty(0)
    return Sparse(np.ascontiguousarray(rows.indptr), np.ascontiguousarray(rows.indices), values, rows.shape[1])


def _cells(values: Any) -> Any:
    """A frame's or a column's own values, before NumPy has given them all one type."""
    if hasattr(values, "iloc"):
        return values.astype(object).to_numpy()
    if hasattr(values, "rows"):
        return values.rows()
    if hasattr(values, "column_names"):
        return list(zip(*(column.to_pylist() for column in values.columns), strict=True))
    return values.to_pylist() if hasattr(values, "to_pylist") else values


def _locate(values: Any, name: str, axes: int) -> ValueError:
    """Names the first row or value that is not as it must be."""
    try:
        rows = list(_cells(values))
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


def _unmasked(values: Any) -> Any:
    """A masked value becomes NaN, which the library names."""
    if isinstance(values, list | tuple) and any(isinstance(row, np.ma.MaskedArray) for row in values):
        return [_unmasked(row) for row in values]
    return np.ma.filled(np.ma.asarray(values, dtype=np.float64), np.nan) if np.ma.is_masked(values) else values


def _refuse_rounding(values: Any, given: NDArray[Any], converted: NDArray[Any], name: str) -> None:
    """NumPy rounds the integers of a list or a frame as it mixes them with floats, so those are looked up again."""
    if given.dtype.kind == "f" and given.itemsize > 8:
        suspects = (converted != given) & np.isfinite(given)
    elif given.itemsize == 8 and (given.dtype.kind in "iu" or not isinstance(values, np.ndarray)):
        if -EXACT_INTEGERS < converted.min() and converted.max() < EXACT_INTEGERS:
            return
        suspects = (np.abs(converted) >= EXACT_INTEGERS) & np.isfinite(converted)
        given = np.asarray(_cells(values), dtype=object)
    else:
        return
    for place in map(tuple, np.argwhere(suspects)):
        value = given[place]
        if value != converted[place] if given.dtype.kind == "f" else int(value) != int(converted[place]):
            column = place[1] if len(place) == 2 else 0
            advice = "convert it with astype(float) to accept the rounding"
            raise ValueError(f"{name}: row {place[0]}, column {column}: no float64 equals {value}; {advice}")


def reals(values: ArrayLike, name: str, axes: int) -> NDArray[Any]:
    """The very array, if it is C-ordered and of a type that the library reads. Anything else is converted exactly."""
    values = _unmasked(values)
    try:
        given = np.asarray(values)
        if given.dtype.kind == "O":
            given = np.asarray(given.tolist())
    except ValueError:
        raise _locate(values, name, axes) from None
    if given.size == 0:
        raise ValueError(f"{name} is empty: its shape is {given.shape}")
    if given.dtype.kind == "V" and given.dtype.name == "bfloat16" and given.ndim == axes:
        # The type of ml_dtypes. Only rows are read in place at 16 bits.
        return np.ascontiguousarray(given, None if axes == 2 else np.float32)
    if given.dtype.kind not in "biuf" or given.ndim != axes:
        raise _locate(values, name, axes)
    if given.dtype in FLOATS or (axes == 2 and given.dtype in NARROW):
        converted = np.ascontiguousarray(given)
    else:
        with np.errstate(over="ignore"):
            converted = np.ascontiguousarray(given, np.float32 if given.dtype.str[1:] in ("f2", "f4") else np.float64)
    if converted is not values:
        _refuse_rounding(values, given, converted, name)
    return converted


def integers(values: ArrayLike, name: str, axes: int, kind: type[np.signedinteger[Any]]) -> NDArray[Any]:
    array = np.asarray(values)
    if array.ndim != axes or (array.dtype.kind not in "iu" and array.size > 0):
        raise ValueError(f"{name} must be an array of integers with {axes} {'axes' if axes == 2 else 'axis'}")
    converted = np.ascontiguousarray(array, dtype=kind)
    if not np.array_equal(array, converted):
        raise ValueError(f"{name} holds {array[array != converted][0]}, which is out of range")
    return converted


def _dense_codes(labels: NDArray[Any]) -> tuple[tuple[Any, ...], NDArray[np.int32]]:
    """For integers in a narrow range, which can index a table with no Python object for each row."""
    slots = (labels if labels.itemsize == 8 else labels.astype(np.int64)) - labels.min()
    first = np.full(int(slots.max()) + 1, len(labels))
    np.minimum.at(first, slots, np.arange(len(labels)))
    rows = np.sort(first[first < len(labels)])
    places = np.empty(len(first), np.int32)
    places[slots[rows]] = np.arange(len(rows))
    return tuple(labels[rows].tolist()), places[slots]


def codes(labels: Any) -> tuple[tuple[Any, ...], NDArray[np.int32]]:
    """The distinct labels in order of their first rows, and each row's place among them."""
    kind = getattr(labels, "dtype", None)
    if isinstance(kind, np.dtype) and kind.kind in "iu" and np.ndim(labels) == 1 and not np.ma.is_masked(labels):
        whole = np.asarray(labels)
        if len(whole) > 0 and int(whole.max()) - int(whole.min()) < SLOTS_PER_ROW * len(whole):
            return _dense_codes(whole)
    if isinstance(labels, np.ndarray) and labels.dtype.kind in "mM":
        # tolist() would turn dates into datetimes or plain integers.
        cells = list(labels)
    else:
        lister = next((way for way in ("to_pylist", "tolist", "to_list") if hasattr(labels, way)), None)
        cells = getattr(labels, lister)() if lister else list(labels)
    places: dict[Any, int] = defaultdict(itertools.count().__next__)
    try:
        numbers = np.fromiter(map(places.__getitem__, cells), np.int32, len(cells))
    except TypeError:
        raise ValueError("labels must have one hashable value for each row") from None
    for label, place in places.items():
        if label is None or str(label) in MISSING and not isinstance(label, str):
            raise ValueError(f"labels: row {np.argmax(numbers == place)}: the label is missing")
    return tuple(places), numbers


def joint_codes(columns: list[Any]) -> tuple[tuple[Any, ...], NDArray[np.int32]]:
    """The same for one column of labels, or for several, whose labels are then tuples."""
    parts = [codes(column) for column in columns]
    if len(parts) == 1:
        return parts[0]
    keys: list[Any] = [(name,) for name in parts[0][0]]
    numbers = parts[0][1]
    for names, own in parts[1:]:
        pairs, numbers = codes(numbers.astype(np.int64) * len(names) + own)
        keys = [(*keys[pair // len(names)], names[pair % len(names)]) for pair in pairs]
    return tuple(keys), numbers
