"""Prints the Python tables of PERFORMANCE.md. Run it with the package, pandas and scikit-learn installed."""

import gzip
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from scipy import sparse
from sklearn.preprocessing import normalize
from sklearn.svm import OneClassSVM

import enball
from enball.sklearn import OneClassBall

FASHION = Path("/usr/share/datasets/fashion-mnist/train-images-idx3-ubyte.gz")
LAUNCHER = Path(__file__).parents[2] / "bin/enball"
NU = 0.05


def seconds(call: Callable[[], object], repeats: int) -> float:
    times = []
    for _ in range(repeats):
        started = time.perf_counter()
        call()
        times.append(time.perf_counter() - started)
    return float(np.median(times[repeats // 2 :]))


def images(count: int) -> Any:
    with gzip.open(FASHION) as file:
        return np.frombuffer(file.read(16 + 784 * count), np.uint8, offset=16).reshape(count, 784) / 255


def texts(count: int) -> Any:
    """Like TF-IDF: up to 60 words of 50,000, by Zipf's law, in rows of length 1."""
    random, ranks = np.random.default_rng(1), np.arange(1, 50_001)
    words = random.choice(len(ranks), 60 * count, p=1 / ranks / (1 / ranks).sum())
    counts = sparse.csr_matrix((np.ones(len(words)), (np.arange(len(words)) // 60, words)), (count, len(ranks)))
    return normalize(counts @ sparse.diags(np.log(1 + ranks)))


def gaussian(count: int) -> Any:
    return np.random.default_rng(1).normal(size=(count, 32))


FITS: dict[str, tuple[Callable[[int], Any], int, float | str]] = {
    "Fashion, 6,000 x 784": (images, 6000, "scale"),
    "Fashion, 20,000 x 784": (images, 20_000, "scale"),
    "Gaussian, 50,000 x 32": (gaussian, 50_000, "scale"),
    "Gaussian, 10,000 x 32, 4 times gamma": (gaussian, 10_000, 1 / 8),
    "Sparse, 6,000 x 50,000": (texts, 6000, "scale"),
    "Sparse, 50,000 x 50,000": (texts, 50_000, "scale"),
}


def fit(name: str, estimator: Any, repeats: int) -> float:
    make, count, gamma = FITS[name]
    rows = make(count)
    return seconds(lambda: estimator(nu=NU, gamma=gamma).fit(rows), repeats)


def print_fits() -> None:
    print("| Rows | First fit, s | Warm, s | scikit-learn, s | Its time over the first fit | Over a warm one |")
    print("|---|--:|--:|--:|--:|--:|")
    for name in FITS:
        cold = np.median([float(subprocess.check_output([sys.executable, __file__, name])) for _ in range(3)])
        warm, peer = fit(name, OneClassBall, 4 + int(8 / cold)), fit(name, OneClassSVM, 1)
        print(f"| {name} | {cold:.2f} | {warm:.2f} | {peer:.1f} | {peer / cold:.1f} | {peer / warm:.1f} |", flush=True)


def numpy_picks(points: np.ndarray, count: int) -> None:
    least, pick = np.full(len(points), np.inf, points.dtype), 0
    for _ in range(count):
        least = np.minimum(least, ((points - points[pick]) ** 2).sum(axis=1))
        pick = int(least.argmax())


def print_calls() -> None:
    random = np.random.default_rng(1)
    small, tall = random.normal(size=(10, 2)), random.normal(size=(1_000_000, 100))
    print(f"| The first call, with the JVM's start | {seconds(lambda: enball.solve(small), 1):.2f} s |")
    print(f"| A call on 10 x 2 | {1e6 * seconds(lambda: enball.solve(small), 100_000):.0f} µs |")
    outer = seconds(lambda: enball.solve(tall), 200)
    inner = np.median([enball.solve(tall).seconds for _ in range(100)])
    print(f"| 1,000,000 x 100, over the time inside Java | {outer / inner:.2f} times |")
    rows = random.normal(size=(200_000, 128)).astype(np.float32)
    ours, loop = seconds(lambda: enball.farthest_first(rows, 2000), 8), 100 * seconds(lambda: numpy_picks(rows, 20), 1)
    print(f"| `farthest_first`, 2,000 of 200,000 x 128, against the NumPy loop | {loop / ours:.0f} times as fast |")


def in_turn(ours: Callable[[], object], peer: Callable[[], object], rounds: int) -> tuple[float, float]:
    """The medians of the later half of the rounds."""
    times = np.array([(seconds(ours, 1), seconds(peer, 1)) for _ in range(rounds)])
    first, second = np.median(times[rounds // 2 :], axis=0)
    return float(first), float(second)


def print_predictions() -> None:
    print("| `predict` on one row | OneClassBall, µs | OneClassSVM, µs |\n|---|--:|--:|")
    for name, rows in ("Gaussian, 32 columns", gaussian(5000)), ("Fashion", images(6000)), ("Sparse", texts(6000)):
        calls = [partial(estimator(nu=NU).fit(rows).predict, rows[:1]) for estimator in (OneClassBall, OneClassSVM)]
        ours, peer = in_turn(calls[0], calls[1], 4000)
        print(f"| {name} | {1e6 * ours:.0f} | {1e6 * peer:.0f} |", flush=True)


def print_text() -> None:
    print("| CSV file | MB | `enball solve`, s | Over `pandas.read_csv` |\n|---|--:|--:|--:|")
    random = np.random.default_rng(1)
    trips = random.integers(0, 300_000, 2_700_000)
    places = (random.uniform(-60, 60, (300_000, 2))[trips] + random.normal(0, 0.05, (len(trips), 2))).round(6)
    tables = {
        "1,800,000 x 3": pd.DataFrame(random.normal(size=(1_800_000, 3)), columns=["x", "y", "z"]),
        "24,000 x 384": pd.DataFrame(random.normal(size=(24_000, 384)).astype(np.float32)).add_prefix("e"),
        "300,000 groups of places": pd.DataFrame({"trip": trips, "lat": places[:, 0], "lon": places[:, 1]}),
    }
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "rows.csv")
        for name, table in tables.items():
            table.to_csv(file, index=False)
            command = [str(LAUNCHER), "solve", str(file), *(["--geo", "--group-by", "trip"] if "trip" in table else [])]
            ours, peer = in_turn(partial(subprocess.check_output, command), partial(pd.read_csv, file), 10)
            print(f"| {name} | {file.stat().st_size / 1e6:.0f} | {ours:.2f} | {ours / peer:.2f} |", flush=True)


if __name__ == "__main__":
    if len(sys.argv) > 1:
        print(fit(sys.argv[1], OneClassBall, 1))
    else:
        print_calls()
        print_predictions()
        print_text()
        print_fits()
