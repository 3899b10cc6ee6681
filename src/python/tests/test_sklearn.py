import os
import pickle
from pathlib import Path

import numpy as np
import pytest
from scipy import sparse
from sklearn.pipeline import make_pipeline
from sklearn.preprocessing import StandardScaler
from sklearn.svm import OneClassSVM
from sklearn.utils.estimator_checks import check_estimator

import enball
from enball.sklearn import OneClassBall

ROWS = np.random.default_rng(1).normal(size=(300, 4))


@pytest.mark.parametrize("kernel", ["rbf", "linear"])
def test_it_passes_the_estimator_checks(kernel):
    # OneClassSVM is excused these two as well.
    excused = {f"check_sample_weight_equivalence_on_{form}_data": "to 1e-7" for form in ("dense", "sparse")}
    results = check_estimator(OneClassBall(kernel=kernel), on_skip=None, expected_failed_checks=excused)
    assert sum(result["status"] == "passed" for result in results) > 30


def test_it_has_the_svms_decision_function():
    ours, theirs = OneClassBall(nu=0.1).fit(ROWS), OneClassSVM(nu=0.1, tol=1e-9).fit(ROWS)
    assert ours.decision_function(2 * ROWS) == pytest.approx(theirs.decision_function(2 * ROWS), abs=1e-5)
    assert ours.score_samples(ROWS) == pytest.approx(theirs.score_samples(ROWS), abs=1e-5)


def test_it_works_in_a_pipeline_and_pickles():
    model = pickle.loads(pickle.dumps(make_pipeline(StandardScaler(), OneClassBall(nu=0.1)).fit(ROWS)))
    assert 0 < np.sum(model.predict(ROWS) == -1) <= 30


def test_weights_and_sparse_rows_are_the_svms_too():
    weights = np.random.default_rng(2).uniform(0.1, 3, len(ROWS))
    rows = sparse.csr_matrix(ROWS * (np.abs(ROWS) > 0.5))
    ours = OneClassBall(nu=0.2, gamma=0.3, tol=1e-9, n_jobs=1).fit(rows, sample_weight=weights)
    theirs = OneClassSVM(nu=0.2, gamma=0.3, tol=1e-9).fit(rows, sample_weight=weights)
    assert ours.decision_function(2 * rows) == pytest.approx(theirs.decision_function(2 * rows), abs=1e-5)
    assert ours.intercept_ == pytest.approx(theirs.intercept_, abs=1e-5)
    assert (ours.n_support_ == theirs.n_support_).all() and ours.n_iter_ > 1
    assert sparse.issparse(ours.support_vectors_) and ours.ball_.statistics.threads == 1


def test_the_linear_ball_takes_weights_as_copies():
    counts = np.arange(len(ROWS)) % 3
    weighted = OneClassBall(0.1, "linear", tol=1e-10).fit(ROWS, sample_weight=counts)
    copied = OneClassBall(0.1, "linear", tol=1e-10).fit(np.repeat(ROWS, counts, axis=0))
    assert weighted.decision_function(ROWS) == pytest.approx(copied.decision_function(ROWS), abs=1e-4)


def test_with_no_free_row_the_boundary_is_midway():
    rows, new = [[0], [1], [5], [6]], [[0.5], [0.2], [3]]
    ours, theirs = OneClassBall(nu=0.5, gamma=0.01).fit(rows), OneClassSVM(nu=0.5, gamma=0.01, tol=1e-9).fit(rows)
    assert ours.decision_function(new) == pytest.approx(theirs.decision_function(new), abs=1e-6)
    assert ours.predict(new)[0] == 1


def test_untidy_and_very_wide_sparse_rows():
    untidy = sparse.csr_matrix(([1.0, 2, 3, 4, 1], [9, 2, 9, 0, 10**6], [0, 3, 4, 5]), shape=(3, 2**21))
    ball = enball.solve_rbf(untidy, 0, "scale:4")
    assert ball.gamma == pytest.approx(4 * enball.solve_rbf(untidy.tocoo(), 0).gamma)
    assert ball.support_vectors[0, 9] == 4 and untidy.nnz == 5 and len(pickle.dumps(ball)) < 3000
    with pytest.raises(ValueError, match="solve takes no sparse rows"):
        enball.solve(untidy)


def test_pickles_of_release_0_4_load():
    with Path(__file__).with_name("release-0.4.0.pickle").open("rb") as file:
        rows, stored = pickle.load(file)
    for model, scores in stored:
        again = model.decision_function(rows) if isinstance(model, OneClassBall) else model.score(rows)
        assert again == pytest.approx(scores, abs=1e-12)
    assert stored[0][0].get_params()["n_jobs"] is None and stored[0][0].intercept_ < 0


def test_the_manual_tunes_a_kernel_by_the_radius_margin_bound():
    page = Path(os.environ.get("ENBALL_ROOT") or Path(__file__).parents[3], "docs/outliers.md").read_text()
    names = {}
    exec(page.split("```python\n")[1].split("```")[0], names)  # noqa: S102
    assert names["best"] == 5
    assert names["bounds"][1] > 100 * names["bounds"][5]


@pytest.mark.parametrize("kernel", ["rbf", "linear"])
def test_rows_on_the_boundary_are_inliers_in_any_order(kernel):
    rows = np.eye(50)[np.arange(1000) % 50]
    for order in rows, np.random.default_rng(1).permutation(rows):
        assert (OneClassBall(0.1, kernel).fit(order).predict(order) == 1).all()


def test_the_weighted_linear_ball_is_that_of_the_copies():
    counts = np.arange(len(ROWS)) % 3
    ball = OneClassBall(0.1, "linear", tol=1e-10).fit(ROWS, sample_weight=counts).ball_
    copied = enball.solve_soft(np.repeat(ROWS, counts, axis=0), 0.1)
    assert ball.center == pytest.approx(copied.center, abs=1e-4)
    assert (ball.radius, ball.objective) == pytest.approx((copied.radius, copied.objective), rel=1e-4)


def test_pickles_of_release_0_5_load():
    with Path(__file__).with_name("release-0.5.0.pickle").open("rb") as file:
        rows, stored, groups = pickle.load(file)
    for model, scores in stored:
        again = model.decision_function(rows) if isinstance(model, OneClassBall) else model.score(rows)
        assert again == pytest.approx(scores, abs=1e-12)
    assert isinstance(stored[0][0].ball_, enball.SoftBall)
    assert groups.to_frame().radius.tolist() == groups.radii.tolist()
