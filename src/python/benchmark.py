"""Prints the Python table of PERFORMANCE.md. Run it with the package installed."""

import time
from collections.abc import Callable

import numpy as np

import enball


def seconds(call: Callable[[], object], repeats: int) -> float:
    times = []
    for _ in range(repeats):
        started = time.perf_counter()
        call()
        times.append(time.perf_counter() - started)
    return float(np.median(times[repeats // 2 :]))


def numpy_picks(points: np.ndarray, count: int) -> None:
    least, pick = np.full(len(points), np.inf, points.dtype), 0
    for _ in range(count):
        least = np.minimum(least, ((points - points[pick]) ** 2).sum(axis=1))
        pick = int(least.argmax())


def main() -> None:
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


if __name__ == "__main__":
    main()
