"""Reads a DataFrame by its columns' names. The library decides their roles, as it does for a file."""

import numbers
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import numpy as np

from . import _jvm
from ._arrays import FLOATS, reals

# So many cells show what a column of objects holds.
HEAD = 100
# The command line's options, as Python's keywords.
KEYWORDS = {
    "--geo --columns": "geo=True, --columns",
    "leave out --geo": "leave out geo",
    "--geo": "geo=True",
    "--flat": "geo=False",
    "--radius-column none": "radii=False",
    "--columns LAT,LON": "columns=[latitude, longitude]",
    "this file": "this frame",
}


@dataclass(frozen=True)
class Table:
    """What a job is to read. columns has the centres' names, if they came from a frame."""

    points: Any
    radii: Any
    geo: bool
    columns: tuple[str, ...] | None = None


def names_of(points: Any) -> list[Any] | None:
    """None for anything but a frame of pandas, Polars or Arrow."""
    if isinstance(points, np.ndarray):
        return None
    names = getattr(points, "column_names", None) or getattr(points, "columns", None)
    return None if names is None else list(names)


def column_of(frame: Any, place: int) -> Any:
    if hasattr(frame, "iloc"):
        return frame.iloc[:, place]
    return frame.column(place) if hasattr(frame, "column_names") else frame.to_series(place)


def _select(frame: Any, places: list[int], count: int) -> Any:
    if places == list(range(count)):
        return frame
    if hasattr(frame, "iloc"):
        return frame.iloc[:, places]
    return frame.select(places) if hasattr(frame, "column_names") else frame[:, places]


def place_of(name: Any, names: list[Any]) -> int:
    if names.count(name) != 1:
        raise ValueError(f"the frame has {names.count(name) or 'no'} columns named {name!r}")
    return names.index(name)


def aligned(values: Any, points: Any, name: str) -> Any:
    """A value for each row of the points. Between pandas objects, the index says which is whose."""
    if not (hasattr(values, "iloc") and hasattr(points, "iloc")) or values.index.equals(points.index):
        return values
    if not values.index.is_unique or (places := values.index.get_indexer(points.index)).min(initial=0) < 0:
        raise ValueError(f"the index of {name} does not name each row of the points once; to_numpy() goes by position")
    return values.iloc[places]


def _is_number(cell: Any) -> bool:
    return bool(re.fullmatch(r"\s*[-+]?\.?\d[\d.,]*([eE][-+]?\d+)?\s*", cell)) if isinstance(cell, str) else False


def _content(column: Any) -> str:
    """Numbers held as text count as numbers, so that they are refused by name and not left out."""
    if str(getattr(column, "dtype", "")) == "category":
        return "TEXT"
    head = np.asarray(column.iloc[:HEAD] if hasattr(column, "iloc") else column[:HEAD])
    if head.ndim > 1 or any(np.ndim(cell) == 1 for cell in head[:1]):
        return "VECTORS"
    if head.dtype.kind in "mM":
        return "TEXT"
    if head.dtype.kind in "biufc" or any(isinstance(c, numbers.Number) and str(c) != "nan" for c in head):
        return "NUMBERS"
    texts = [cell for cell in head if isinstance(cell, str)]
    return "NUMBERS" if 2 * sum(map(_is_number, texts)) > len(texts) else "TEXT"


def _contents(frame: Any, count: int) -> list[str]:
    kinds = [kind.kind for kind in frame.dtypes] if hasattr(frame, "iloc") else "O" * count
    return ["NUMBERS" if kind in "biuf" else _content(column_of(frame, j)) for j, kind in enumerate(kinds)]


def _in_python(message: str, names: Sequence[Any]) -> str:
    def listed(found: re.Match[str]) -> str:
        chosen: list[Any] = []
        for item in found[1].split(","):
            span = re.fullmatch(r"(\d+)(?:-(\d+))?", item)
            chosen += names[int(span[1]) - 1 : int(span[2] or span[1])] if span else [item]
        return f"columns={chosen}"

    for option, keyword in KEYWORDS.items():
        message = message.replace(option, keyword)
    message = re.sub(r"--radius-column (\w+)(?= if)", r"radii='\1'", message).replace("--radius-column", "radii=")
    return re.sub(r"--columns ([\w,-]*\w)", listed, message).replace("--columns", "columns=")


def _ask(names: Sequence[Any], question: Callable[[Any], Any]) -> Any:
    java = _jvm.classes()
    try:
        return question(_jvm.frame_columns())
    except java.BadInput as bad:
        failure = str(bad.getMessage())
    raise ValueError(_in_python(failure, names))


@lru_cache(maxsize=64)
def _decide(question: str, names: tuple[Any, ...]) -> tuple[str, ...]:
    return tuple(str(_ask(names, lambda roles: roles.decide(question))).split())


def _numbered(chosen: Sequence[Any], names: list[Any]) -> str:
    return ",".join(str(place_of(name, names) + 1) for name in chosen)


def read(
    points: Any,
    radii: Any,
    settings: Any,
    *,
    features: bool = False,
    groups: Sequence[Any] = (),
    saved: Sequence[str] | None = None,
) -> Table:
    """features is for jobs that take any numbers, and saved has the columns of a ball that is to score these rows."""
    names, geo, listed = names_of(points), settings.get("geo"), settings.get("columns")
    if names is None and (listed is not None or isinstance(radii, str)):
        raise ValueError("only a DataFrame has named columns")
    given = None if radii is False or isinstance(radii, str) else aligned(radii, points, "radii")
    plain = listed is None and not groups and not isinstance(radii, str)
    if not names or len(points) == 0 or (plain and names == list(range(len(names)))):
        return Table(points, given, bool(geo))
    contents = _contents(points, len(names))
    # With no names to go by, a latitude comes before a longitude.
    pair = "1,2" if geo and plain and contents == ["NUMBERS"] * 2 else ""
    options = [
        pair if listed is None else _numbered([listed] if isinstance(listed, str) else list(listed), names),
        "" if radii is None else _numbered([radii], names) if isinstance(radii, str) else "none",
        _numbered(groups, names),
        "" if geo is None else str(bool(geo)),
        str(features),
        "\x1e".join(saved or ()),
    ]
    texts = [re.sub("[\x1e\x1f]", " ", str(name)) for name in names]
    question = "\x1f".join([*options, *(field for column in zip(texts, contents, strict=True) for field in column)])
    form, on_earth, radius, factor, *chosen = _decide(question, tuple(names))
    places = [int(place) for place in chosen]
    if int(radius) >= 0:
        given = reals(column_of(points, int(radius)), "radii", 1).astype(np.float64, copy=False) * float(factor)
    if form != "SCALARS":
        rows = reals(list(np.asarray(column_of(points, places[0]))), "points", 2)
        return Table(rows[:, ::-1] if form == "REVERSED_VECTOR" else rows, given, on_earth == "true")
    if len(places) == 1 and plain and saved is None and "TEXT" in contents and int(radius) < 0:
        # Python shows no note, and a lone column beside text may mean that the numbers were not parsed.
        places = list(range(len(names)))
    rows = _select(points, places, len(names))
    if not (hasattr(rows, "iloc") and len(kinds := set(rows.dtypes)) == 1 and kinds <= {*FLOATS}):
        rows = reals(rows, "points", 2)
    if listed is None and saved is None and on_earth != "true":
        sampled = np.array(_jvm.frame_columns().sampled(*rows.shape))
        sample = np.asarray(rows.take(sampled, axis=0), np.float64).ravel()
        _ask(names, lambda roles: roles.check(question, *rows.shape, sample))
    own = tuple(texts[place] for place in places)
    return Table(rows, given, on_earth == "true", own if len(set(texts)) == len(texts) else None)


def grouping(points: Any, labels: Any) -> tuple[list[Any], list[Any], list[Any]]:
    """The columns of labels, their names, and those of the frame's own columns that hold them."""
    names = names_of(points) or []
    wanted = [labels] if isinstance(labels, str) else labels
    if isinstance(labels, str) or (
        isinstance(labels, list | tuple)
        and all(isinstance(name, str) and name in names for name in labels)
        and 0 < len(labels) == len(set(labels))
    ):
        return [column_of(points, place_of(name, names)) for name in wanted], list(wanted), list(wanted)
    if (own := names_of(labels)) is not None:
        labels = aligned(labels, points, "labels")
        titles, columns = own, [column_of(labels, place) for place in range(len(own))]
    else:
        titles, columns = [getattr(labels, "name", None)], [aligned(labels, points, "labels")]
    return columns, titles, [t for t, c in zip(titles, columns, strict=True) if _is_column(points, names, t, c)]


def _is_column(points: Any, names: list[Any], title: Any, values: Any) -> bool:
    """A Series that was made from a column, such as frame.x > 0, keeps its name but is not that column."""
    return names.count(title) == 1 and bool(column_of(points, names.index(title)).equals(values))
