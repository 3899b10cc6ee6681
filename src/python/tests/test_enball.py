import contextlib
import dataclasses
import os
import signal
import subprocess
import sys
import threading
import time
import tracemalloc
import weakref

import numpy as np
import pytest

import enball

TRIANGLE = [[0, 5], [4, -3], [1, 1], [-4, -3]]
RANDOM = np.random.default_rng(1)


def python(code, **environment):
    run = subprocess.run(
        [sys.executable, "-c", code],
        env=os.environ | environment,
        capture_output=True,
        text=True,
        timeout=30,
        check=False,
    )
    return run.stdout + run.stderr


@pytest.mark.parametrize("kind", [list, np.array, np.asfortranarray, np.float16, np.float32, np.int8])
def test_any_form_gives_the_ball(kind):
    ball = enball.solve(kind(TRIANGLE))
    assert (ball.status, ball.support.tolist()) == ("OPTIMAL", [0, 1, 3])
    assert ball.radius == pytest.approx(5) and 0 <= ball.gap < 1e-11
    assert ball.center == pytest.approx([0, 0]) and ball.weights.sum() == pytest.approx(1)
    with pytest.raises(dataclasses.FrozenInstanceError):
        ball.radius = 0


def test_other_byte_orders_and_frames_are_converted():
    import pandas

    assert enball.solve(np.array(TRIANGLE, dtype=">f8")).radius == pytest.approx(5)
    assert enball.solve(pandas.DataFrame(TRIANGLE).astype({0: "Int64"}), np.ones(4, "f4")).radius == pytest.approx(6)
    with pytest.raises(ValueError, match="row 0, column 1: 'a'"):
        enball.solve(pandas.DataFrame({"x": [1.0], "name": ["a"]}))


def test_a_read_only_mapped_array_over_2_gb_is_not_copied(tmp_path):
    rows = np.lib.format.open_memmap(tmp_path / "a.npy", "w+", np.float32, (5_500_000, 100))
    rows[-1, -1] = 8
    rows.flush()
    enball.solve(TRIANGLE)
    tracemalloc.start()
    ball = enball.solve(np.load(tmp_path / "a.npy", mmap_mode="r"))
    assert tracemalloc.get_traced_memory()[1] < 1 << 20
    tracemalloc.stop()
    assert ball.radius == pytest.approx(4) and ball.support[-1] == len(rows) - 1


@pytest.mark.parametrize(
    ("points", "message"),
    [
        ([[1, 2], [3, np.nan]], "row 1, column 1"),
        ([[1, 2], [3]], "row 1, column 1"),
        ([[1, 2], [3, "4"]], "row 1, column 1"),
        ([[1, 2], [None, 4]], "row 1, column 0"),
        ([[1j]], "row 0, column 0"),
        ([[2**53 + 1]], "row 0, column 0"),
        (np.ma.array([[1.0, 2]], mask=[[0, 1]]), "row 0, column 1"),
        ([1, 2], "2 axes"),
        ([], "empty"),
    ],
)
def test_bad_input_is_named(points, message):
    with pytest.raises(ValueError, match=message):
        enball.solve(points)


def test_each_job():
    balls = enball.solve_each(TRIANGLE, [0, 1, 4])
    assert balls.radii == pytest.approx([0, enball.solve(TRIANGLE[1:]).radius])
    assert [ball.support.min() for ball in balls] == [0, 1] and balls.centers.shape == (2, 2)
    cloud = RANDOM.normal(size=(100, 2))
    assert 0 < len(enball.solve_soft(cloud, 0.1).outside) <= 10
    trimmed = enball.solve_trimmed([*TRIANGLE, [1e9, 0]], 0.2)
    assert trimmed.radius == pytest.approx(5) and trimmed.outside.tolist() == [4] and len(trimmed.witnesses) == 2
    cover = enball.cover(cloud, 4, effort=0.1)
    assert np.all(np.linalg.norm(cloud - cover.centers[cover.assignment], axis=1) <= cover.radii[cover.assignment])
    assert cover.lower_bound <= cover.radius and cover.sizes.sum() == 100 and len(cover.witness) == 5
    assert enball.cover([[0], [1], [9]], radius=0.5).least_count == 2
    assert enball.farthest_first([[0], [4], [10], [1]], 3).tolist() == [0, 2, 1]
    assert enball.solve(TRIANGLE, method="inexact-newton", threads=1).radius == pytest.approx(5, abs=1e-4)
    assert enball.solve(RANDOM.normal(size=(9000, 50)), time_limit=0).status == "TIME_LIMIT"


def test_places():
    places = [[0, 179], [0, -179], [50, 0]]
    degree = 6_371_008.8 * np.pi / 180
    assert enball.solve(places[:2], [10, 10], geo=True).radius == pytest.approx(degree + 10)
    assert enball.solve_each(places, [0, 2, 3], geo=True).radii == pytest.approx([degree, 0], abs=1e-3)
    assert enball.solve_trimmed(places, 1, geo=True).radius == pytest.approx(degree)
    assert enball.cover(places, 2, geo=True).radius == pytest.approx(degree)
    with pytest.raises(ValueError, match="Earth"):
        enball.solve_soft(places, 0.5, geo=True)


def test_ctrl_c_stops_a_solve_while_other_threads_run():
    # A shell starts its background jobs with SIGINT ignored, and Python then installs no handler.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    enball.solve(TRIANGLE)
    # The timer is a Python thread, so it fires only if the solve lets it run.
    threading.Timer(0.3, os.kill, (os.getpid(), signal.SIGINT)).start()
    started = time.monotonic()
    with pytest.raises(KeyboardInterrupt):
        enball.cover(RANDOM.random((500, 2)), 50, effort=1e5, time_limit=60)
    assert time.monotonic() - started < 5
    assert enball.solve(TRIANGLE).status == "OPTIMAL"


def test_with_no_jdk_the_error_says_what_to_do(tmp_path):
    assert "set ENBALL_JAVA_HOME" in python("import enball; enball.solve([[1]])", ENBALL_JAVA_HOME=str(tmp_path))


def test_a_forked_child_is_told_to_spawn():
    code = "import enball, os; enball.solve([[1]]); os.waitpid(pid, 0) if (pid := os.fork()) else enball.solve([[1]])"
    assert "get_context('spawn')" in python(code)


def test_a_forked_child_that_leaves_java_alone_can_collect_garbage():
    # JPype asks Java to collect when it sees that the process has grown.
    grow = (
        "import enball, gc, os, signal; enball.solve([[1]]); gc.disable(); kept = [b'x' * 9999 for _ in range(20_000)]"
    )
    child = "signal.alarm(20), gc.collect(), gc.collect(), print('collected')"
    assert "collected" in python(f"{grow}; os.waitpid(pid, 0) if (pid := os.fork()) else ({child})")


def test_a_running_jvm_is_used_as_it_is():
    start = "import enball, jpype; jpype.startJVM('-Dmine=yes', jvmpath=str(enball._jvm._newest_jvm()))"
    use = "print(enball.solve([[0], [2]]).status, jpype.java.lang.System.getProperty('mine'))"
    assert "OPTIMAL yes" in python(f"{start}; {use}")


@pytest.mark.parametrize("kind", [np.float16, np.int8, np.uint8])
def test_narrow_arrays_are_not_copied(kind):
    rows = RANDOM.integers(0, 100, (20_000, 100)).astype(kind)
    expected = enball.solve(rows.astype(np.float32))
    tracemalloc.start()
    ball = enball.solve(rows)
    assert tracemalloc.get_traced_memory()[1] < rows.nbytes / 10
    tracemalloc.stop()
    assert ball.radius == expected.radius and ball.statistics.count == len(rows)


def test_no_array_outlives_its_call():
    rows = RANDOM.normal(size=(9000, 10))
    watcher = weakref.ref(rows)
    enball.solve(rows)
    del rows
    assert watcher() is None


def test_nothing_is_rounded_or_unmasked_silently():
    import pandas

    for points in [
        pandas.DataFrame({"a": [0.5, 1], "b": [1, 2**53 + 1]}),
        [[0.5, 1], [1, 2**53 + 1]],
        [np.ma.array([0.0, 1]), np.ma.array([1.0, 2], mask=[0, 1])],
    ]:
        with pytest.raises(ValueError, match="row 1, column 1"):
            enball.solve(points)
    if np.finfo(np.longdouble).eps < 1e-17:
        with pytest.raises(ValueError, match="no float64 equals"):
            enball.solve(np.ones((1, 1), np.longdouble) / 3)
    assert enball.solve([[0.5, 2**60], [0.5, 2**60]]).radius == 0
    with pytest.raises(ValueError, match="at most 32767"):
        enball.solve(TRIANGLE, threads=100_000)


def test_groups_by_label():
    balls = enball.solve_each(TRIANGLE, labels=np.array(["b", "a", "b", "a"]))
    assert balls.labels == ("b", "a") and balls[1].support.tolist() == [1, 3] and balls.radii[1] == pytest.approx(4)
    assert enball.solve_each(TRIANGLE, labels=[(1, 2), 7, (1, 2), 7], geo=True)[1].support.tolist() == [1, 3]
    with pytest.raises(ValueError, match="row 2: the label is missing"):
        enball.solve_each(TRIANGLE, labels=[1, 1, np.nan, 2])
    with pytest.raises(ValueError, match="from 2 on"):
        enball.solve_each(TRIANGLE, [0, 2])


def test_every_kind_of_ball_scores():
    cloud = RANDOM.normal(size=(200, 2))
    for ball in [enball.solve_soft(cloud, 0.1), enball.solve_trimmed(cloud, 5), enball.solve_rbf(cloud, 0.1)]:
        assert np.flatnonzero(ball.score(cloud) > 1e-9).tolist() == ball.outside.tolist()
    assert enball.solve(TRIANGLE).score([[0, 7]]) == pytest.approx([2])
    assert enball.solve([[0, 0]], geo=True).score([[1, 0]]) == pytest.approx([111_195], abs=1)


def test_faces_and_a_start():
    square = enball.cover([[0, 0], [1, 0], [1, 1], [0, 1]], 4, faces=[[0, 1, 2], [0, 2, 3]], effort=0.1)
    assert 0.35355 < square.radius < 0.364 and len(square.weights) == 15
    picks = enball.pick([[0], [4], [10], [1]], 2, start=[2])
    assert (picks.status, picks.rows.tolist(), picks.distances.tolist()) == ("OPTIMAL", [0, 1], [10, 4])


def test_a_first_call_from_a_worker_lets_the_interpreter_exit():
    work = "threading.Thread(target=lambda: print(enball.solve([[1]]).status)).start()"
    assert "OPTIMAL" in python(f"import enball, threading; {work}")


def test_a_late_faulthandler_does_not_take_the_jvms_signals():
    solves = "[enball.solve(numpy.random.rand(50_000, 20)) for _ in range(100)]"
    said = python(
        f"import enball, faulthandler, numpy; enball.solve([[1]]); faulthandler.enable(); {solves}; print('ok')"
    )
    assert said.startswith("ok") and "cannot be enabled" in said


def test_a_kernel_matrix_gives_the_ball_of_its_rows():
    rows = np.random.default_rng(1).normal(size=(80, 5))
    matrix = rows @ rows.T
    ball = enball.solve_kernel(matrix, 0)
    assert ball.status == "OPTIMAL" and ball.radius == pytest.approx(enball.solve(rows).radius, rel=1e-10)
    assert ball.score(np.diag(matrix), matrix[:, ball.support]) == pytest.approx(
        enball.solve(rows).score(rows), abs=1e-5
    )
    assert enball.solve_kernel(matrix, 0, weights=np.arange(80) < 2).radius == pytest.approx(
        enball.solve(rows[:2]).radius
    )
    with pytest.raises(ValueError, match="must be square"):
        enball.solve_kernel(rows, 0)


def test_named_places_go_by_their_names():
    pandas = pytest.importorskip("pandas")
    frame = pandas.DataFrame({"stop_lon": [10.0, 12], "Latitude": [50.0, 50]})
    circle = enball.solve(frame, geo=True)
    assert circle.center == pytest.approx([50, 11], abs=0.01) and circle.score(frame) == pytest.approx(0, abs=1e-2)


def test_an_unknown_keyword_names_the_function():
    with pytest.raises(TypeError, match=r"farthest_first\(\) got an unexpected keyword argument 'tol'"):
        enball.farthest_first([[0]], 1, tol=1)


def test_other_libraries_columns():
    polars, arrow, types = (pytest.importorskip(name) for name in ("polars", "pyarrow", "ml_dtypes"))
    rows = [[0], [2], [5]]
    assert enball.solve(np.array(rows, types.bfloat16)).center == [2.5]
    with pytest.raises(ValueError, match="row 1, column 1"):
        enball.solve(polars.DataFrame({"x": [1.0, 2], "y": [1, None]}))
    with pytest.raises(ValueError, match="row 1: the label is missing"):
        enball.solve_each(rows, labels=arrow.array(["a", None, "a"]))
    days = np.array(["2026-01-01", "2026-01-02", "2026-01-01"], "datetime64[ns]")
    assert [type(label) for label in enball.solve_each(rows, labels=days).labels] == [np.datetime64] * 2
    assert enball.solve_each(rows, labels=arrow.chunked_array([["a", "b", "a"]])).labels == ("a", "b")
    places = {"lon": [10.0, 12], "lat": [50.0, 50]}
    for frame in polars.DataFrame(places), arrow.table(places):
        assert enball.solve(frame, geo=True).center == pytest.approx([50, 11], abs=0.01)


def test_threads_that_end_leave_the_jvm():
    import threading

    import jpype

    def work(points):
        with contextlib.suppress(ValueError):
            enball.solve(points)

    work([[0]])
    before = jpype.java.lang.Thread.activeCount()
    for request in range(200):
        thread = threading.Thread(target=work, args=([[0 if request % 2 else np.nan]],))
        thread.start()
        thread.join()
    assert jpype.java.lang.Thread.activeCount() < before + 10


def test_the_first_call_is_silent_and_leaves_sigusr2_to_python():
    said = python(
        "import enball, os, signal; signal.signal(signal.SIGUSR2, lambda *_: print('called', end=' '));"
        "print(enball.solve([[1]]).statistics.kernel, end=' '); os.kill(os.getpid(), signal.SIGUSR2); print('ok')"
    )
    assert said == "vector called ok\n"


def test_a_time_limit_never_shortens_a_sample_silently():
    with pytest.raises(TimeoutError, match="time limit.*pick"):
        enball.farthest_first(RANDOM.normal(size=(20_000, 20)), 5000, time_limit=1e-9)


def test_a_kernel_ball_scores_its_own_matrix():
    rows = RANDOM.normal(size=(30, 3))
    ball = enball.solve_kernel(rows @ rows.T, 0)
    assert ball.score(rows @ rows.T) == pytest.approx(enball.solve(rows).score(rows), abs=1e-5)
    assert "lower_bound (of objective)=" in repr(ball)
    with pytest.raises(ValueError, match="with_support"):
        ball.score(rows)


def test_a_live_ball_follows_its_rows():
    live = enball.LiveBall(2)
    with pytest.raises(ValueError, match="empty"):
        live.ball()
    ids = [live.add(row) for row in TRIANGLE]
    assert live.radius == pytest.approx(5) and live.ball().support.tolist() == [0, 1, 3]
    live.remove(ids[0])
    live.remove(ids[2])
    assert live.center == pytest.approx([0, -3]) and len(live) == 2 and not live.contains([0, 5])
    for bad in lambda: live.remove(ids[0]), lambda: live.add([1, np.nan]), lambda: live.add([1, 2], -1):
        with pytest.raises(ValueError):
            bad()
    assert live.add([0, -3], 7) == 4 and live.radius == pytest.approx(7)
    earth = enball.LiveBall(2, geo=True)
    earth.add([0, 179]), earth.add([0, -179])
    assert earth.ball().radius == pytest.approx(111_195.08)


@pytest.mark.parametrize("kind", [np.float64, np.float32])
def test_columns_and_strides_are_read_in_place(kind):
    import pandas

    rows = RANDOM.normal(size=(40_000, 30)).astype(kind)
    frame = pandas.DataFrame({f"c{j}": rows[:, j] for j in range(30)})
    for view in np.asfortranarray(rows), frame, rows[:, 3:23], rows[::2]:
        packed = enball.solve(np.ascontiguousarray(view))
        enball.solve(view)
        tracemalloc.start()
        ball = enball.solve(view)
        peak = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        assert ball.center.tolist() == packed.center.tolist() and peak < rows.nbytes / 10


@pytest.mark.parametrize("kind", [np.int8, np.uint8, np.int64, np.uint64])
def test_integer_labels_are_numbered_as_a_list_of_them_is(kind):
    random, span = np.random.default_rng(1), np.iinfo(kind)
    points = random.normal(size=(500, 2))
    for low, high in (span.min, span.min + 255), (span.max - 255, span.max), (span.min, span.max):
        labels = random.integers(low, high, 500, kind, endpoint=True)
        quick, plain = (enball.solve_each(points, labels=given) for given in (labels, labels.tolist()))
        assert list(quick.labels) == list(plain.labels) == list(dict.fromkeys(labels.tolist()))
        assert np.array_equal(quick.radii, plain.radii)
