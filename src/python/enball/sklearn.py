"""A one-class estimator for scikit-learn, which is an optional extra: pip install "enball[sklearn]"."""

import numbers
import warnings
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from sklearn.base import BaseEstimator, OutlierMixin
from sklearn.exceptions import ConvergenceWarning
from sklearn.utils.validation import check_is_fitted, validate_data

from . import RbfBall, SoftBall, Status, solve_rbf, solve_soft
from ._results import Floats, Integers

__all__ = ["OneClassBall"]

_TYPES = [np.float64, np.float32, np.float16, np.int8, np.uint8]


class OneClassBall(OutlierMixin, BaseEstimator):  # type: ignore[misc]
    """Stands in for OneClassSVM. At most a share nu of the training rows are outliers.

    With kernel="rbf" it has the SVM's boundary, and its decision function. With "linear" it is the soft ball, whose
    decision function is the distance inside its boundary. tol is the relative gap that is proved. ball_ is the answer.
    """

    ball_: RbfBall | SoftBall
    offset_: float
    _mass: float

    def __init__(self, nu: float = 0.5, kernel: str = "rbf", gamma: float | str = "scale", tol: float = 1e-9) -> None:
        self.nu = nu
        self.kernel = kernel
        self.gamma = gamma
        self.tol = tol

    def fit(self, X: ArrayLike, y: Any = None) -> "OneClassBall":
        if self.kernel not in ("rbf", "linear"):
            raise ValueError(f"kernel must be 'rbf' or 'linear', not {self.kernel!r}")
        if not (isinstance(self.nu, numbers.Real) and 0 < self.nu <= 1):
            raise ValueError(f"nu must be over 0 and at most 1, not {self.nu!r}")
        rows = validate_data(self, X, dtype=_TYPES, order="C")
        share = min(float(self.nu), float(np.nextafter(1, 0)))
        if self.kernel == "linear":
            self.ball_ = solve_soft(rows, share, tolerance=self.tol)
            self.offset_ = -self.ball_.radius
        else:
            gamma = 1 / rows.shape[1] if self.gamma == "auto" else self.gamma
            self.ball_ = solve_rbf(rows, share, gamma, tolerance=self.tol)
        if self.ball_.status != Status.OPTIMAL:
            warnings.warn(f"the solve ended as {self.ball_.status}", ConvergenceWarning, stacklevel=2)
        self._mass = share * len(rows)
        if isinstance(self.ball_, RbfBall):
            self.offset_ = self._mass * (2 - self.ball_._spread - self.ball_.radius**2) / 2
        self.support_ = self.ball_.support
        self.support_vectors_ = rows[self.support_].astype(np.float64)
        self.dual_coef_ = self._mass * self.ball_.weights[np.newaxis]
        return self

    def score_samples(self, X: ArrayLike) -> Floats:
        """Under offset_ for an outlier."""
        check_is_fitted(self)
        outside = self.ball_.score(validate_data(self, X, dtype=_TYPES, order="C", reset=False))
        slope = self._mass * (outside / 2 + self.ball_.radius) if isinstance(self.ball_, RbfBall) else 1
        return self.offset_ - slope * outside

    def decision_function(self, X: ArrayLike) -> Floats:
        """Negative for an outlier."""
        return self.score_samples(X) - self.offset_

    def predict(self, X: ArrayLike) -> Integers:
        """1 for an inlier, and -1 for an outlier."""
        return np.where(self.decision_function(X) < 0, -1, 1)
