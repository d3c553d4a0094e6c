"""Stand-ins for scikit-learn's estimators of neighbours, with their parameters and results.

The metrics are "euclidean", which is also "minkowski" with p=2, and "cosine". `algorithm` and `leaf_size` have no
effect. Neighbours are those of exact arithmetic, and equally distant ones come in the order of their rows.
"""
import math
from typing import Any, Callable

import numpy as np
from numpy.typing import ArrayLike

try:
    import joblib
    from scipy.sparse import csr_matrix
    from sklearn.base import BaseEstimator, ClassifierMixin, MultiOutputMixin, RegressorMixin
    from sklearn.utils import validation
    from sklearn.utils.multiclass import check_classification_targets
except ImportError as cause:
    raise ImportError("vornet.sklearn needs scikit-learn: pip install scikit-learn") from cause

from . import _options, _searches
from ._arrays import Array, count_of, sites_of
from ._handle import Handle, builder_of
from ._jvm import translated

__all__ = ["KNeighborsClassifier", "KNeighborsRegressor", "NearestNeighbors"]

Weights = str | Callable[[Array], Array] | None

_METRICS = {"minkowski": "euclidean", "euclidean": "euclidean", "l2": "euclidean", "cosine": "cosine"}


class _Neighbors(MultiOutputMixin, BaseEstimator):
    """The fit, and the search for the k nearest."""

    n_neighbors: int
    metric: str
    p: float
    metric_params: dict[str, Any] | None
    n_jobs: int | None

    def _validated(self, X: Any, *y: Any, **checks: Any) -> Any:
        checks.update(dtype=[np.float64, np.float32], order="C")
        if hasattr(validation, "validate_data"):  # From scikit-learn 1.6 on.
            return validation.validate_data(self, X, *y, **checks)
        return self._validate_data(X, *y, **checks)

    @translated
    def _fit(self, X: Array) -> None:
        if not isinstance(self.metric, str) or self.metric not in _METRICS:
            raise ValueError(f"metric={self.metric!r} is not supported: vornet has {', '.join(_METRICS)}")
        if self.metric == "minkowski" and self.p != 2:
            raise ValueError(f"p={self.p} is not supported: vornet's only Minkowski distance is that of p=2")
        if self.metric_params:
            raise ValueError(f"metric_params={self.metric_params!r} is not supported")
        if self.n_neighbors is not None:
            count_of(self.n_neighbors, "n_neighbors")
        metric, threads = _METRICS[self.metric], self._threads()
        builder = _options.apply(builder_of(sites_of(X, "X")), {"metric": metric, "threads": threads})
        self._handle = Handle(builder.fit(), threads)
        self.effective_metric_ = metric
        self.effective_metric_params_: dict[str, Any] = {}
        self.n_samples_fit_ = len(X)

    def _threads(self) -> int:
        return int(joblib.effective_n_jobs(self.n_jobs))

    def _model(self) -> Any:
        validation.check_is_fitted(self, "n_samples_fit_")
        return self._handle.with_threads(self._threads())

    def _queries(self, X: ArrayLike) -> Array:
        return sites_of(self._validated(X, reset=False), "X")

    @translated
    def kneighbors(
        self, X: ArrayLike | None = None, n_neighbors: int | None = None, return_distance: bool = True
    ) -> Any:
        """Returns the distances to each query's nearest samples, and their rows.

        Without X, each sample is a query, and is not its own neighbour.
        """
        model = self._model()
        k = count_of(self.n_neighbors if n_neighbors is None else n_neighbors, "n_neighbors")
        queries = None if X is None else self._queries(X)
        if k > self.n_samples_fit_ - (X is None):
            raise ValueError(
                f"Expected n_neighbors {'<' if X is None else '<='} n_samples_fit, "
                f"but n_neighbors = {k}, n_samples_fit = {self.n_samples_fit_}"
            )
        rows, distances = (
            _searches.nearest_others(model, k) if queries is None else _searches.nearest(model, queries, k)
        )
        return (distances, rows) if return_distance else rows

    def kneighbors_graph(
        self, X: ArrayLike | None = None, n_neighbors: int | None = None, mode: str = "connectivity"
    ) -> Any:
        """Returns `kneighbors` as a sparse matrix of ones, or with mode="distance" of the distances."""
        distances, rows = self.kneighbors(X, n_neighbors)
        offsets = np.arange(0, rows.size + 1, rows.shape[1])
        return self._graph(_searches.Pairs(offsets, rows.ravel(), distances.ravel()), mode)

    def _graph(self, pairs: _searches.Pairs, mode: str) -> Any:
        if mode not in ("connectivity", "distance"):
            raise ValueError(f"mode must be 'connectivity' or 'distance', not {mode!r}")
        entries = pairs.distances if mode == "distance" else np.ones(len(pairs.rows))
        return csr_matrix((entries, pairs.rows, pairs.offsets), shape=(len(pairs.offsets) - 1, self.n_samples_fit_))


class NearestNeighbors(_Neighbors):
    """Stands in for `sklearn.neighbors.NearestNeighbors`."""

    def __init__(
        self,
        *,
        n_neighbors: int = 5,
        radius: float = 1.0,
        algorithm: str = "auto",
        leaf_size: int = 30,
        metric: str = "minkowski",
        p: float = 2,
        metric_params: dict[str, Any] | None = None,
        n_jobs: int | None = None,
    ) -> None:
        self.n_neighbors = n_neighbors
        self.radius = radius
        self.algorithm = algorithm
        self.leaf_size = leaf_size
        self.metric = metric
        self.p = p
        self.metric_params = metric_params
        self.n_jobs = n_jobs

    def fit(self, X: ArrayLike, y: Any = None) -> "NearestNeighbors":
        self._fit(self._validated(X))
        return self

    def radius_neighbors(
        self,
        X: ArrayLike | None = None,
        radius: float | None = None,
        return_distance: bool = True,
        sort_results: bool = False,
    ) -> Any:
        """Returns an array of distances and one of rows for each query, always by distance and then by row.

        Without X, each sample is a query, and is not its own neighbour.
        """
        pairs = self._within(X, radius)
        rows = _searches.split(pairs.rows, pairs.offsets)
        return (_searches.split(pairs.distances, pairs.offsets), rows) if return_distance else rows

    def radius_neighbors_graph(
        self,
        X: ArrayLike | None = None,
        radius: float | None = None,
        mode: str = "connectivity",
        sort_results: bool = False,
    ) -> Any:
        """Returns `radius_neighbors` as a sparse matrix of ones, or with mode="distance" of the distances."""
        return self._graph(self._within(X, radius), mode)

    @translated
    def _within(self, X: ArrayLike | None, radius: float | None) -> _searches.Pairs:
        model = self._model()
        queries = self._handle.sites() if X is None else self._queries(X)
        pairs = _searches.within(model, queries, self.radius if radius is None else radius)
        if X is not None:
            return pairs
        others = pairs.rows != pairs.queries
        offsets = pairs.offsets - np.arange(len(pairs.offsets))  # Each sample has found itself, at a distance of 0.
        return _searches.Pairs(offsets, pairs.rows[others], pairs.distances[others])


class _WeightedNeighbors(_Neighbors):
    """What the classifier and the regressor share."""

    def __init__(
        self,
        n_neighbors: int = 5,
        *,
        weights: Weights = "uniform",
        algorithm: str = "auto",
        leaf_size: int = 30,
        p: float = 2,
        metric: str = "minkowski",
        metric_params: dict[str, Any] | None = None,
        n_jobs: int | None = None,
    ) -> None:
        self.n_neighbors = n_neighbors
        self.weights = weights
        self.algorithm = algorithm
        self.leaf_size = leaf_size
        self.p = p
        self.metric = metric
        self.metric_params = metric_params
        self.n_jobs = n_jobs

    def _fit(self, X: Array) -> None:
        self._weigh()
        super()._fit(X)

    def _weigh(self) -> Callable[[Array], Array]:
        if callable(self.weights):
            return self.weights
        if self.weights not in (None, "uniform", "distance"):
            raise ValueError(f"weights must be 'uniform', 'distance' or a function, not {self.weights!r}")
        return _inverse_distances if self.weights == "distance" else np.ones_like

    def _weighted_neighbors(self, X: ArrayLike | None) -> tuple[Array, Array]:
        distances, rows = self.kneighbors(X)
        weights = np.asarray(self._weigh()(distances), float)
        if not weights.any(axis=1).all():
            raise ValueError("weights gave all neighbours of some query a weight of 0")
        return rows, weights


def _inverse_distances(distances: Array) -> Array:
    """Neighbours at a distance of 0 share all the weight. It is relative to the nearest's, so that none overflows."""
    nearest = distances[:, :1]
    return np.divide(nearest, distances, out=np.ones_like(distances), where=distances != nearest)


class KNeighborsClassifier(ClassifierMixin, _WeightedNeighbors):
    """Stands in for `sklearn.neighbors.KNeighborsClassifier`. As there, the least class wins a tied vote."""

    def fit(self, X: ArrayLike, y: ArrayLike) -> "KNeighborsClassifier":
        sites, targets = self._validated(X, y, multi_output=True)
        if hasattr(targets, "toarray"):
            raise ValueError("y must be dense, not sparse: call toarray() on it")
        if targets.ndim == 2 and targets.shape[1] == 1:
            targets = validation.column_or_1d(targets, warn=True)
        check_classification_targets(targets)
        self._fit(sites)
        self.outputs_2d_ = targets.ndim == 2
        self._outputs = [np.unique(column, return_inverse=True) for column in targets.reshape(len(targets), -1).T]
        self.classes_ = self._for_outputs([classes for classes, _ in self._outputs])
        return self

    def predict(self, X: ArrayLike | None) -> Array:
        """Returns the class with the most weight among each query's neighbours."""
        rows, weights = self._weighted_neighbors(X)
        found = [classes[_winners(codes[rows], weights, len(classes))] for classes, codes in self._outputs]
        return np.column_stack(found) if self.outputs_2d_ else found[0]

    def predict_proba(self, X: ArrayLike | None) -> Any:
        """Returns each class's share of the weight, in the order of `classes_`."""
        rows, weights = self._weighted_neighbors(X)
        return self._for_outputs([_shares(codes[rows], weights, len(classes)) for classes, codes in self._outputs])

    def _for_outputs(self, arrays: list[Array]) -> Any:
        return arrays if self.outputs_2d_ else arrays[0]

    def _more_tags(self) -> dict[str, bool]:
        return {"multilabel": True}

    def __sklearn_tags__(self) -> Any:
        tags = super().__sklearn_tags__()
        tags.classifier_tags.multi_label = True
        return tags


def _shares(codes: Array, weights: Array, classes: int) -> Array:
    cells = codes + classes * np.arange(len(codes))[:, None]
    votes = np.bincount(cells.ravel(), weights.ravel(), classes * len(codes)).reshape(-1, classes)
    return votes / votes.sum(axis=1, keepdims=True)


def _winners(codes: Array, weights: Array, classes: int) -> Array:
    """It takes the queries in parts of about a million shares, since there may be many classes."""
    parts = min(len(codes), math.ceil(len(codes) * classes / 2**20))
    pieces = zip(np.array_split(codes, parts), np.array_split(weights, parts))
    return np.concatenate([_shares(*piece, classes).argmax(axis=1) for piece in pieces])


class KNeighborsRegressor(RegressorMixin, _WeightedNeighbors):
    """Stands in for `sklearn.neighbors.KNeighborsRegressor`."""

    def fit(self, X: ArrayLike, y: ArrayLike) -> "KNeighborsRegressor":
        sites, targets = self._validated(X, y, multi_output=True, y_numeric=True)
        self._fit(sites)
        self._targets = np.array(targets, float)
        return self

    def predict(self, X: ArrayLike | None) -> Array:
        """Returns the weighted mean of the targets of each query's neighbours."""
        rows, weights = self._weighted_neighbors(X)
        if self._targets.ndim == 2:
            weights = weights[..., None]
        return (self._targets[rows] * weights).sum(axis=1) / weights.sum(axis=1)
