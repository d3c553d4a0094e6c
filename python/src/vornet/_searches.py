"""The library's searches, from arrays to arrays. Each takes a VoronoiModel, and points that have been checked."""
import threading
from typing import Any, NamedTuple

import numpy as np

from . import _arrays
from ._arrays import Array, doubles, from_java, new_ints, point_buffer, readable, view
from ._jvm import java_class

SEARCHES = "org.vornet.python.Searches"
ONE_POINT_CAPACITY = 4096

_thread = threading.local()


class Pairs(NamedTuple):
    """The neighbours of query i are `rows[offsets[i]:offsets[i + 1]]`, by distance and then by row."""

    offsets: Array
    rows: Array
    distances: Array

    @property
    def queries(self) -> Array:
        """The query of each pair."""
        return np.repeat(np.arange(len(self.offsets) - 1), np.diff(self.offsets))


class _OnePoint:
    """A thread's memory for one point and its answer, which Java's OnePoint reads and writes."""

    def __init__(self) -> None:
        self.numbers = np.empty(ONE_POINT_CAPACITY)
        self.rows = np.empty(ONE_POINT_CAPACITY, np.int32)
        self.java = java_class("org.vornet.python.OnePoint")(view(self.numbers), view(self.rows))


def _holding(point: Array) -> _OnePoint:
    try:
        one = _thread.one
    except AttributeError:
        one = _thread.one = _OnePoint()
    one.numbers[: point.size] = point
    return one


def nearest(model: Any, points: Array, k: int, bound: float = np.inf) -> tuple[Array, Array]:
    """Returns k rows and distances for each point, padded with -1 and infinity. The bound itself is excluded."""
    shape = points.shape[:-1] + (k,)
    if points.size == points.shape[-1] <= ONE_POINT_CAPACITY and k <= ONE_POINT_CAPACITY:
        one = _holding(points)
        one.java.nearest(model, k, bound)
        return one.rows[:k].astype(np.intp).reshape(shape), one.numbers[:k].reshape(shape).copy()
    searches = java_class(SEARCHES)
    queries = points.reshape(-1, points.shape[-1])
    rows = np.empty((len(queries), k), np.int32)
    distances = np.empty((len(queries), k))
    step = max(1, _arrays.MAX_BUFFER_BYTES // (8 * max(k, queries.shape[1])))
    for start in range(0, len(queries), step):
        part = slice(start, start + step)
        searches.nearest(model, readable(queries[part]), k, bound, view(rows[part]), view(distances[part]))
    return rows.astype(np.intp).reshape(shape), distances.reshape(shape)


def nearest_others(model: Any, k: int) -> tuple[Array, Array]:
    """Does what `nearest` does with each sample as a query, which leaves out its own row."""
    distances = doubles(np.empty((model.size(), k)))
    rows = new_ints(len(distances))
    model.nearestOthers(k, rows, distances)
    return from_java(rows, np.intp).reshape(-1, k), from_java(distances, np.float64).reshape(-1, k)


def within(model: Any, points: Array, radius: float) -> Pairs:
    return _pairs(model.pairsWithin(point_buffer(points), float(radius)))


def sample_pairs_within(model: Any, radius: float) -> Pairs:
    return _pairs(model.samplePairsWithin(float(radius)))


def _pairs(pairs: Any) -> Pairs:
    return Pairs(
        from_java(pairs.offsets(), np.intp), from_java(pairs.rows(), np.intp), from_java(pairs.distances(), np.float64)
    )


def count_within(model: Any, points: Array, radius: float) -> Array:
    counts = new_ints(points.size // points.shape[-1])
    model.countWithin(point_buffer(points), float(radius), counts)
    return from_java(counts, np.intp).reshape(points.shape[:-1])


def list_within(model: Any, point: Array, radius: float) -> list[int]:
    """Returns the rows within a radius of one point, in ascending order."""
    if len(point) <= ONE_POINT_CAPACITY:
        one = _holding(point)
        count = one.java.within(model, float(radius))
        if count <= ONE_POINT_CAPACITY:
            return one.rows[:count].tolist()
    return lists_within(model, point, radius, ascending=True).item()


def lists_within(model: Any, points: Array, radius: float, ascending: bool) -> Array:
    """Returns an array that holds a list of rows for each point."""
    pairs = model.pairsWithin(point_buffer(points), float(radius))
    rows = from_java(java_class(SEARCHES).ascendingRows(pairs) if ascending else pairs.rows(), np.int32)
    return split(rows.tolist(), from_java(pairs.offsets(), np.int32)).reshape(points.shape[:-1])


def split(items: Array | list[int], offsets: Array) -> Array:
    """Returns an array of objects: the slices between one offset and the next."""
    ends = offsets.tolist()
    return np.fromiter((items[start:end] for start, end in zip(ends, ends[1:])), object, len(ends) - 1)
