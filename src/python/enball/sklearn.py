"""A one-class estimator for scikit-learn, which is an optional extra: pip install "enball[sklearn]"."""

import numbers
import os
import warnings
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from sklearn.base import BaseEstimator, OutlierMixin
from sklearn.exceptions import ConvergenceWarning
from sklearn.utils.validation import _check_sample_weight, check_is_fitted, validate_data

from . import RbfBall, SoftBall, Status, solve_rbf, solve_soft
from ._arrays import FLOATS, is_sparse
from ._frames import aligned
from ._results import Floats, Integers

__all__ = ["OneClassBall"]

_TYPES = [np.float64, np.float32, np.float16, np.int8, np.uint8]
# While gamma |a - b|^2 is under this, 1 - K is that product to the last bit, and the RBF ball is the soft ball.
_FLAT = 1e-17
# A weight this near its limit counts as being there.
_AT_LIMIT = 1e-6
_SMALL = 1 << 16


def _soft_ball(flat: RbfBall, length: float) -> SoftBall:
    """The same ball in the rows' own space, where a distance of 1 in the flat ball's is this length."""
    center = np.asarray(flat.support_vectors.T @ flat.weights, np.float64)
    radius, bound = flat.radius * length, float(flat.lower_bound * length**2)
    proof = flat.support, flat.weights, float(flat.objective * length**2), flat.outside
    return SoftBall(flat.status, center, radius, bound, *proof, statistics=flat.statistics)


class OneClassBall(OutlierMixin, BaseEstimator):  # type: ignore[misc]
    """Stands in for OneClassSVM. The training rows that are outliers weigh at most the share nu.

    With kernel="rbf" it has the SVM's boundary, and its decision function. With "linear" it is the soft ball, whose
    decision function is the distance inside its boundary. tol is the relative gap that is proved. n_jobs is the number
    of threads, and None means one for each processor. ball_ is the answer.
    """

    ball_: RbfBall | SoftBall
    offset_: float
    support_: Integers
    _mass: float
    # Older pickles lack these.
    n_jobs: int | None = None
    _length: float | None = None
    # Under a linear kernel with weights or sparse rows, the nearly flat RBF ball that stands for ball_.
    _flat: RbfBall | None = None
    # A score that is under offset_ by no more than this is on the boundary.
    _slack: float = 0

    def __init__(
        self,
        nu: float = 0.5,
        kernel: str = "rbf",
        gamma: float | str = "scale",
        tol: float = 1e-6,
        n_jobs: int | None = None,
    ) -> None:
        self.nu = nu
        self.kernel = kernel
        self.gamma = gamma
        self.tol = tol
        self.n_jobs = n_jobs

    def __setstate__(self, state: dict[str, Any]) -> None:
        super().__setstate__(state)
        if self._length is not None and isinstance(self.ball_, RbfBall):
            self._flat, self.ball_ = self.ball_, _soft_ball(self.ball_, self._length)

    def __sklearn_tags__(self) -> Any:
        tags = super().__sklearn_tags__()
        tags.input_tags.sparse = True
        return tags

    def _threads(self) -> int | None:
        """As in joblib, -1 means every processor, and -2 all but one."""
        if self.n_jobs is not None and (not isinstance(self.n_jobs, numbers.Integral) or self.n_jobs == 0):
            raise ValueError(f"n_jobs must be None, or a whole number other than 0, not {self.n_jobs!r}")
        if self.n_jobs is None or self.n_jobs > 0:
            return self.n_jobs
        return max(1, (os.cpu_count() or 1) + 1 + self.n_jobs)

    def fit(self, X: Any, y: Any = None, sample_weight: ArrayLike | None = None) -> "OneClassBall":
        if self.kernel not in ("rbf", "linear"):
            raise ValueError(f"kernel must be 'rbf' or 'linear', not {self.kernel!r}")
        if not (isinstance(self.nu, numbers.Real) and 0 < self.nu <= 1):
            raise ValueError(f"nu must be over 0 and at most 1, not {self.nu!r}")
        rows = validate_data(self, X, accept_sparse="csr", dtype=_TYPES, order="C")
        sample_weight = aligned(sample_weight, X, "sample_weight")
        weights = None if sample_weight is None else _check_sample_weight(sample_weight, rows, dtype=np.float64)
        share = min(float(self.nu), float(np.nextafter(1, 0)))
        sizes = np.ones(rows.shape[0]) if weights is None else weights
        self._mass = share * float(sizes.sum())
        self._solve(rows, share, weights)
        if self.ball_.status != Status.OPTIMAL:
            warnings.warn(f"the solve ended as {self.ball_.status}", ConvergenceWarning, stacklevel=2)
        self.support_ = self.ball_.support
        self.support_vectors_ = rows[self.support_].astype(np.float64)
        self.dual_coef_ = self._mass * self.ball_.weights[np.newaxis]
        self.offset_ = self._on_boundary()
        at_limit = self.dual_coef_[0] >= (1 - _AT_LIMIT) * sizes[self.support_]
        self._slack = self._accuracy(rows, np.setdiff1d(self.ball_.outside, self.support_[at_limit]), sizes)
        if self.kernel == "rbf" and at_limit.all() and len(self.support_) < np.count_nonzero(sizes):
            # Any boundary between the support and the other rows is optimal. LIBSVM takes the one midway.
            scores = self._scores(rows)
            inside = np.setdiff1d(np.flatnonzero(sizes), self.support_)
            self.offset_ = float(scores[self.support_].max() + scores[inside].min()) / 2
        return self

    def _accuracy(self, rows: Any, strays: Integers, sizes: Floats) -> float:
        """An outlier's weight is at its limit. Any other row that lies outside shows how far tol lets a score err."""
        radius, strays = self.ball_.radius, strays[sizes[strays] > 0]
        least = self.tol * (radius if self.kernel == "linear" else self._mass * radius**2)
        if len(strays) == 0 or self.ball_.status != Status.OPTIMAL:
            return least
        return max(least, 2 * float(self.offset_ - self._scores(rows[strays]).min()))

    def _solve(self, rows: Any, share: float, weights: Floats | None) -> None:
        self._length = self._flat = None
        gamma = 1 / rows.shape[1] if self.gamma == "auto" else self.gamma
        if self.kernel == "linear" and weights is None and not is_sparse(rows):
            self.ball_ = solve_soft(rows, share, tolerance=self.tol, threads=self._threads())
            return
        if self.kernel == "linear":
            # Only the RBF ball takes weights and sparse rows.
            gamma = _FLAT / rows.shape[1] / ((float(rows.max()) - float(rows.min())) or 1) ** 2
            self._length = (2 * gamma) ** -0.5
        self.ball_ = solve_rbf(rows, share, gamma, weights=weights, tolerance=self.tol, threads=self._threads())
        if self._length is not None:
            self._flat, self.ball_ = self.ball_, _soft_ball(self.ball_, self._length)

    def _on_boundary(self) -> float:
        """The score of a row on the ball's boundary."""
        if isinstance(self.ball_, SoftBall):
            return -self.ball_.radius
        return self._mass * (2 - self.ball_._spread - self.ball_.radius**2) / 2

    def _scores(self, rows: Any) -> Floats:
        if self._flat is not None and self._length is not None:
            return self._on_boundary() - self._length * self._flat.score(rows, threads=self._threads())
        if isinstance(self.ball_, SoftBall):
            return self._on_boundary() - self.ball_.score(rows.toarray() if is_sparse(rows) else rows)
        outside = self.ball_.score(rows, threads=self._threads())
        return self._on_boundary() - self._mass * (outside / 2 + self.ball_.radius) * outside

    @property
    def intercept_(self) -> Floats:
        """What the decision function adds to the score."""
        return np.array([-self.offset_])

    @property
    def n_support_(self) -> Integers:
        """The number of support rows, in an array of one."""
        return np.array([len(self.support_)])

    @property
    def n_iter_(self) -> int:
        """The solve's passes over the rows."""
        return self.ball_.statistics.passes if self.ball_.statistics else 1

    def _validated(self, X: Any) -> Any:
        return validate_data(self, X, accept_sparse="csr", dtype=_TYPES, order="C", reset=False)

    def _is_valid(self, X: Any) -> bool:
        """Whether it is a small array that scikit-learn would pass as it is. Asking costs as much as scoring a row."""
        return (
            type(X) is np.ndarray
            and X.dtype in FLOATS
            and X.shape[1:] == (self.n_features_in_,)
            and 0 < X.size <= _SMALL
            and not hasattr(self, "feature_names_in_")
            and bool(np.isfinite(X).all())
        )

    def score_samples(self, X: Any) -> Floats:
        """Under offset_ for an outlier."""
        check_is_fitted(self)
        scores = self._scores(X if self._is_valid(X) else self._validated(X))
        return np.where((scores < self.offset_) & (scores >= self.offset_ - self._slack), self.offset_, scores)

    def decision_function(self, X: Any) -> Floats:
        """Negative for an outlier."""
        return self.score_samples(X) - self.offset_

    def predict(self, X: Any) -> Integers:
        """1 for an inlier, and -1 for an outlier."""
        return np.where(self.decision_function(X) < 0, -1, 1)
