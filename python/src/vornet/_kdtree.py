"""SciPy's k-d tree, answered by the library."""
import functools
import math
from typing import Any, cast

import numpy as np
from numpy.typing import ArrayLike

from . import _searches
from ._arrays import Array, count_of, points_of, sites_of
from ._handle import Handle, builder_of, threads_of
from ._jvm import translated


class KDTree:
    """Stands in for `scipy.spatial.KDTree`, with its arguments, shapes and padding.

    Neighbours are those of exact arithmetic, and equally distant ones come in the order of their rows. The tree holds
    its own copy of the data. `leafsize`, `compact_nodes`, `copy_data`, `balanced_tree` and `eps` have no effect.
    `boxsize`, and a `p` other than 2, are refused.
    """

    @translated
    def __init__(
        self,
        data: ArrayLike,
        leafsize: int = 10,
        compact_nodes: bool = True,
        copy_data: bool = False,
        balanced_tree: bool = True,
        boxsize: ArrayLike | None = None,
    ) -> None:
        if boxsize is not None:
            raise ValueError("boxsize is not supported: vornet has no periodic distances")
        sites = sites_of(data, "data")
        self.n: int = sites.shape[0]
        self.m: int = sites.shape[1]
        self.leafsize = leafsize
        self.boxsize = None
        self._handle = Handle(builder_of(sites).fit())

    @functools.cached_property
    def data(self) -> Array:
        """The points, as a read-only array."""
        data = self._handle.sites()
        data.flags.writeable = False
        return data

    @property
    def mins(self) -> Array:
        """The least coordinate on each axis."""
        return self.data.min(axis=0) if self.n else np.zeros(self.m)

    @property
    def maxes(self) -> Array:
        """The greatest coordinate on each axis."""
        return self.data.max(axis=0) if self.n else np.zeros(self.m)

    def __getstate__(self) -> dict[str, Any]:
        return {name: value for name, value in vars(self).items() if name != "data"}

    def __repr__(self) -> str:
        return f"<vornet.KDTree of {self.n} points in {self.m} dimensions>"

    @translated
    def query(
        self,
        x: ArrayLike,
        k: ArrayLike = 1,
        eps: float = 0,
        p: float = 2,
        distance_upper_bound: float = math.inf,
        workers: int = 1,
    ) -> tuple[Any, Any]:
        """Returns the distances to the k nearest points, and their rows. A list as k picks those ranks, from 1.

        Only points nearer than `distance_upper_bound` count. Where none is left, the distance is infinite and the row
        is `n`. The last axis runs over the ranks, and is left out for k = 1.
        """
        model = self._model(p, eps, workers)
        points = points_of(x, self.m, "x")
        bound = float(distance_upper_bound)
        if not bound >= 0:
            raise ValueError(f"distance_upper_bound must be 0 or more, not {bound}")
        ranks = None if type(k) is int or np.ndim(k) == 0 else [count_of(rank, "k") - 1 for rank in np.ravel(k)]
        count = count_of(k, "k") if ranks is None else max(ranks) + 1
        rows, distances = _searches.nearest(model, points, count, bound)
        if count > self.n or bound < math.inf:
            rows[rows < 0] = self.n
        if ranks is not None:
            return distances[..., ranks], rows[..., ranks]
        if count > 1:
            return distances, rows
        return (float(distances[0]), rows[0]) if points.ndim == 1 else (distances[..., 0], rows[..., 0])

    @translated
    def query_ball_point(
        self,
        x: ArrayLike,
        r: ArrayLike,
        p: float = 2.0,
        eps: float = 0,
        workers: int = 1,
        return_sorted: bool | None = None,
        return_length: bool = False,
    ) -> Any:
        """Returns the rows at most r from a point as a list, or for many points an array of such lists.

        r is one radius, or one for each point. The rows ascend, unless `return_sorted` is False. With `return_length`,
        counts take the place of the lists.
        """
        model = self._model(p, eps, workers)
        points = points_of(x, self.m, "x")
        if isinstance(r, (float, int)) or np.ndim(r) == 0:
            radius = float(cast(float, r))
            if return_length:
                return _searches.count_within(model, points, radius)[()]
            if points.ndim == 1:
                return _searches.list_within(model, points, radius)
            return _searches.lists_within(model, points, radius, return_sorted is None or return_sorted)
        radii = np.broadcast_to(np.asarray(r, float), points.shape[:-1])
        lists = (_searches.list_within(model, *each) for each in zip(points.reshape(-1, self.m), radii.flat))
        found = np.fromiter(map(len, lists), np.intp) if return_length else np.fromiter(lists, object)
        return found.reshape(radii.shape)

    @translated
    def query_ball_tree(self, other: "KDTree", r: float, p: float = 2.0, eps: float = 0) -> list[list[int]]:
        """Returns, for each of this tree's points, the other tree's rows that are at most r from it."""
        return self._comparable(other).query_ball_point(self.data, r, p, eps).tolist()

    @translated
    def query_pairs(self, r: float, p: float = 2.0, eps: float = 0, output_type: str = "set") -> Any:
        """Returns the pairs of rows i < j that are at most r apart, as a "set" of tuples or an "ndarray"."""
        if output_type not in ("set", "ndarray"):
            raise ValueError(f"output_type must be 'set' or 'ndarray', not {output_type!r}")
        pairs = _searches.sample_pairs_within(self._model(p, eps), r)
        if output_type == "set":
            return set(zip(pairs.queries.tolist(), pairs.rows.tolist()))
        return np.column_stack([pairs.queries, pairs.rows])

    @translated
    def count_neighbors(
        self, other: "KDTree", r: ArrayLike, p: float = 2.0, weights: Any = None, cumulative: bool = True
    ) -> Any:
        """Counts the pairs of a point here and one in the other tree that are at most r apart, for one r or several.

        With `weights`, a pair counts as the product of its points' weights. They are a tuple, with an array or None
        for each tree, or one array if the trees are the same. Unless the counts are `cumulative`, r must ascend, and
        each count leaves out the pairs of the one before.
        """
        model = self._model(p)
        points = self._comparable(other).data
        radii = np.asarray(r, float)
        if radii.ndim > 1:
            raise ValueError("r must be one radius or a one-dimensional array of them")
        if not cumulative and (np.diff(radii.ravel()) < 0).any():
            raise ValueError("r must be non-decreasing for non-cumulative counting")
        if not isinstance(weights, tuple):
            if weights is not None and other is not self:
                raise ValueError("weights must be a tuple, with an array or None for each of two different trees")
            weights = (weights, weights)
        ours, theirs = _weights(weights[0], self.n), _weights(weights[1], len(points))

        def count(radius: float) -> Any:
            if radius < 0:
                return 0
            if ours is None:
                sums = _searches.count_within(model, points, radius)
            else:
                pairs = _searches.within(model, points, radius)
                sums = np.bincount(pairs.queries, ours[pairs.rows], len(points))
            return sums.sum() if theirs is None else sums @ theirs

        counts = np.array([count(radius) for radius in radii.flat], int if ours is None and theirs is None else float)
        if radii.ndim == 0:
            return counts.item()
        return counts if cumulative else np.diff(counts, prepend=0)

    def _model(self, p: float, eps: float = 0, workers: int | None = 1) -> Any:
        if p != 2:
            raise ValueError(f"p={p} is not supported: vornet.KDTree measures Euclidean distance, which is p=2")
        if not eps >= 0:
            raise ValueError(f"eps must be 0 or more, not {eps}")
        return self._handle.with_threads(1 if workers is None else threads_of(workers, "workers"))

    def _comparable(self, other: Any) -> "KDTree":
        """The other tree may be one of SciPy's."""
        if not hasattr(other, "query_ball_point"):
            raise ValueError(f"other must be a KDTree, not {type(other).__name__}")
        if other.m != self.m:
            raise ValueError(f"the trees have different dimensions: {self.m} and {other.m}")
        return other if isinstance(other, KDTree) else KDTree(other.data, boxsize=other.boxsize)


def _weights(given: ArrayLike | None, count: int) -> Array | None:
    if given is None:
        return None
    weights = np.asarray(given, float)
    if weights.shape != (count,):
        raise ValueError(f"weights must have the shape ({count},), with one for each point, not {weights.shape}")
    return weights
