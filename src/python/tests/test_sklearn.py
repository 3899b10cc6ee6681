import pickle

import numpy as np
import pytest
from sklearn.pipeline import make_pipeline
from sklearn.preprocessing import StandardScaler
from sklearn.svm import OneClassSVM
from sklearn.utils.estimator_checks import check_estimator

from enball.sklearn import OneClassBall

ROWS = np.random.default_rng(1).normal(size=(300, 4))


@pytest.mark.parametrize("kernel", ["rbf", "linear"])
def test_it_passes_the_estimator_checks(kernel):
    results = check_estimator(OneClassBall(kernel=kernel), on_skip=None)
    assert sum(result["status"] == "passed" for result in results) > 30


def test_it_has_the_svms_decision_function():
    ours, theirs = OneClassBall(nu=0.1).fit(ROWS), OneClassSVM(nu=0.1, tol=1e-9).fit(ROWS)
    assert ours.decision_function(2 * ROWS) == pytest.approx(theirs.decision_function(2 * ROWS), abs=1e-5)
    assert ours.score_samples(ROWS) == pytest.approx(theirs.score_samples(ROWS), abs=1e-5)


def test_it_works_in_a_pipeline_and_pickles():
    model = pickle.loads(pickle.dumps(make_pipeline(StandardScaler(), OneClassBall(nu=0.1)).fit(ROWS)))
    assert 0 < np.sum(model.predict(ROWS) == -1) <= 30
