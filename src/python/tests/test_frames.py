import numpy as np
import pytest
from pandas import DataFrame, Series

import enball

FIJI = DataFrame({"town": ["a", "b"], "lon": [179.0, -179], "lat": [0.0, 0]})
DEGREE = 111_195.08
HERDS = DataFrame({"x": [100.0, 0, 102, 4], "y": 0.0, "herd": [7, 9, 7, 9], "farm": list("aabb")})


def test_named_degrees_are_on_the_earth():
    assert enball.solve(FIJI).radius == pytest.approx(DEGREE)
    assert enball.solve_trimmed(FIJI, 0).radius == pytest.approx(DEGREE)
    assert enball.cover(FIJI, 1).radius == pytest.approx(DEGREE)
    assert enball.solve_each(FIJI, [0, 2]).radii == pytest.approx([DEGREE])
    assert enball.pick(FIJI, 2).distances[1] == pytest.approx(2 * DEGREE)
    assert enball.solve(FIJI, geo=False).radius == pytest.approx(179)
    assert enball.solve(FIJI.assign(radius_km=1)).radius == pytest.approx(DEGREE + 1000)


def test_two_readings_are_refused_with_the_keywords_for_each():
    priced = FIJI.assign(price=[1.0, 900])
    with pytest.raises(ValueError, match="geo=True.*geo=False.*columns="):
        enball.solve(priced)
    assert enball.solve(priced, geo=True).radius == pytest.approx(DEGREE)
    assert enball.solve_soft(priced, 0).columns == ("lon", "lat", "price")
    with pytest.raises(ValueError, match=r"columns=\['x', 'y'\] or columns=\['x', 'y', 'revenue'\]"):
        enball.solve(HERDS[["x", "y"]].assign(revenue=[1.5, 2, 3, 4]))
    with pytest.raises(ValueError, match=r"row number; give columns=\['a', 'b'\]"):
        enball.solve(DataFrame({"k": range(9), "a": np.sin(range(9)), "b": np.cos(range(9))}))


def test_a_radius_is_no_coordinate():
    discs = DataFrame({"x": [0, 6], "y": [0, 8], "radius": [1, 3]})
    assert enball.solve(discs).radius == pytest.approx(7)
    assert enball.solve(discs, radii=False).radius == pytest.approx(5)
    assert enball.solve(discs, radii=[0, 2]).radius == pytest.approx(6)
    assert enball.solve(discs.rename(columns={"radius": "w"}), radii="w").radius == pytest.approx(7)
    with pytest.raises(ValueError, match="no radii"):
        enball.farthest_first(discs, 2)
    assert len(enball.farthest_first(discs, 2, columns=["x", "y"])) == 2


def test_scores_go_by_name():
    frame = DataFrame(np.random.default_rng(1).normal([0, 200], size=(50, 2)), columns=["amps", "volts"])
    for ball in enball.solve(frame), enball.solve_rbf(frame, 0.1), enball.solve_each(frame, [0, 50])[0]:
        assert ball.score(frame.assign(extra=1.5)[["volts", "extra", "amps"]]).tolist() == ball.score(frame).tolist()
        with pytest.raises(ValueError, match="amps"):
            ball.score(frame.rename(columns={"amps": "watts"}))


def test_a_series_goes_by_its_index():
    rows = HERDS.sort_values("x")[["x", "y"]]
    assert enball.solve_each(rows, labels=HERDS.herd).radii == pytest.approx([2, 1])
    assert enball.solve(rows, Series([0, 0, 10, 0])).radius == pytest.approx(56)
    assert enball.solve_rbf(rows, 0, weights=Series([1, 0, 1, 0])).support.tolist() == [2, 3]
    with pytest.raises(ValueError, match="index"):
        enball.solve(rows, Series([1, 2, 3, 4], index=list("abcd")))


def test_groups_from_columns():
    for labels in "herd", ["herd"], HERDS.herd:
        balls = enball.solve_each(HERDS, labels=labels)
        assert balls.to_frame().loc[9, ["x", "y", "radius"]].tolist() == pytest.approx([2, 0, 2])
    assert balls.to_floats().dtype == np.float32 and balls.to_floats()[0] == pytest.approx([101, 0, 1])
    assert (balls.to_floats()[:, 2] >= balls.radii).all()
    both = enball.solve_each(HERDS, labels=["farm", "herd"]).to_frame()
    assert both.index.names == ["farm", "herd"] and both.x["b", 9] == 4
    assert enball.solve_each(HERDS[["x", "y"]], labels=HERDS.x > 50).radii == pytest.approx([1, 2])


def test_a_column_of_vectors():
    assert enball.solve(DataFrame({"text": ["a", "b"], "embedding": [[0, 0], [6, 8]]})).radius == pytest.approx(5)
