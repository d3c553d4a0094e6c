"""The library's model, with Python's types."""
import functools
import math
import os
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from . import _audit, _options, _searches, _values
from ._arrays import (
    Array,
    bits,
    count_of,
    doubles,
    from_java,
    ints,
    point_buffer,
    points_of,
    rows_of,
    sites_of,
    strings,
)
from ._handle import Handle, builder_of, threads_of
from ._jvm import java_class, translated


class Model:
    """Samples, and the function that gives each place the value of its nearest ones.

    The *members* of a query are the rows than which fewer than k are strictly nearer, in exact arithmetic, and a *tie*
    is more than k of them. A model is immutable: a change gives a new one that shares nearly everything with the old.

    Queries are one point, or an array whose last axis runs along a point. If the sites came from a DataFrame, those of
    another DataFrame are taken from the columns of the same names.
    """

    @translated
    def __init__(
        self,
        sites: ArrayLike,
        values: Any = None,
        *,
        k: int = 1,
        metric: str = "euclidean",
        scale: str = "none",
        ties: str = "first",
        combine: str | None = None,
        inverse_distance: float = 0,
        max_distance: float = math.inf,
        fill: float = math.nan,
        skip_invalid_sites: bool = False,
        skip_invalid_queries: bool = False,
        strategy: str = "auto",
        threads: int = -1,
    ) -> None:
        """Fits a model to sites of the shape (n, dimension). The options are those of the command line.

        values: numbers, booleans or text, one for each site, or a DataFrame, mapping or array with several such
            columns. None is a gap, and a sample takes no part in a column where it has one.
        metric: "euclidean", "sphere" (latitude and longitude, in kilometres), "cosine" or "inner-product".
        scale: "none", "range" or "std".
        ties: "first", "sum", "mean", "vote" or "error".
        combine: how k values make one: "mean", "vote" or "sum". The default is the mean of floats and a vote among
            labels. Integers have no default.
        inverse_distance: a member weighs its distance to the power of minus this.
        max_distance, fill: a query with no site that near gets the number `fill`, or the label None.
        """
        points = sites_of(sites, "sites")
        builder = builder_of(points)
        if names := _column_names(sites):
            builder.axisNames(java_class("java.util.Arrays").asList(strings(names)))
        columns = _values.read(values)
        if len(points) == 0:
            if any(len(column.missing) for column in columns):
                raise ValueError("there are values, but no sites")
            columns = []
        if columns:
            builder.values(*_values.first_columns(columns))
        options = dict(
            k=k,
            metric=metric,
            scale=scale,
            ties=ties,
            combine=combine,
            inverse_distance=inverse_distance,
            max_distance=max_distance,
            fill=fill,
            skip_invalid_sites=skip_invalid_sites,
            skip_invalid_queries=skip_invalid_queries,
            strategy=strategy,
            threads=threads,
        )
        model = _options.apply(builder.metadata(_values.type_notes(columns)), options).fit()
        _values.require_rule_for_integers(model)
        self._handle = Handle(model, None if threads == -1 else threads)

    @classmethod
    def _of(cls, model: Any, threads: int | None) -> "Model":
        _values.require_rule_for_integers(model)
        wrapped = cls.__new__(cls)
        wrapped._handle = Handle(model, threads)
        return wrapped

    @classmethod
    def empty(cls, dimension: int, **options: Any) -> "Model":
        """Returns a model with no samples. Its first `with_added` sets its value columns."""
        return cls(np.empty((0, count_of(dimension, "dimension"))), **options)

    @classmethod
    def load(cls, path: str | os.PathLike[str]) -> "Model":
        """Opens a model file that Python, Java or the command line wrote."""
        open(path, "rb").close()
        understood = java_class("java.util.Set").of()
        try:
            model = translated(lambda: java_class("org.vornet.model.VoronoiModel").load(_path(path), understood))()
        except OSError as refusal:
            raise ValueError(str(refusal)) from None
        return cls._of(model, None)

    @translated
    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes the model file, whole or not at all."""
        self._handle.get().save(_path(path))

    @translated
    def with_options(self, **options: Any) -> "Model":
        """Returns a model of the same samples with some of the constructor's options changed."""
        threads = threads_of(options["threads"], "threads") if "threads" in options else self._handle.threads
        return self._of(_options.apply(self._handle.get().toBuilder(), options).fit(), threads)

    @translated
    def with_added(self, sites: ArrayLike, values: Any = None) -> "Model":
        """Returns a model with more samples, which take the next row numbers."""
        model, points, given = self._handle.get(), self._points(sites, "sites"), _values.read(values)
        if points.ndim != 2:
            raise ValueError(f"sites must have the shape (n, {self.dimension}), not {points.shape}")
        if model.size() > 0:
            columns = _values.more_columns(model, given, _values.has_names(values))
        else:
            columns = _values.first_columns(given)
            builder = model.toBuilder().metadata({**model.metadata(), **_values.type_notes(given)})
            if (names := _column_names(sites)) and not self.axis_names:
                builder.axisNames(java_class("java.util.Arrays").asList(strings(names)))
            model = builder.fit()
        return self._of(model.withAdded(point_buffer(points), *columns), self._handle.threads)

    @translated
    def without(self, rows: ArrayLike) -> "Model":
        """Returns a model without some rows. The others keep their numbers."""
        return self._of(self._handle.get().without(ints(rows_of(rows, "rows"))), self._handle.threads)

    @translated
    def among(self, mask: ArrayLike) -> "Model":
        """Returns a model of the rows at which a mask is True. They keep their numbers."""
        chosen = np.asarray(mask)
        if chosen.dtype != bool or chosen.shape != (self.size,):
            raise ValueError(f"mask must be {self.size} booleans, not {chosen.dtype} of the shape {chosen.shape}")
        model = java_class("org.vornet.python.Samples").among(self._handle.get(), bits(chosen))
        return self._of(model, self._handle.threads)

    @property
    def size(self) -> int:
        """The number of rows ever given, removed ones included."""
        return int(self._handle.get().size())

    @property
    def count(self) -> int:
        """The number of rows that take part."""
        return int(self._handle.get().count())

    @property
    def mask(self) -> Array:
        """Whether each row takes part."""
        return from_java(java_class("org.vornet.python.Samples").contained(self._handle.get()), bool)

    @functools.cached_property
    def dimension(self) -> int:
        return int(self._handle.get().dimension())

    @property
    def axis_names(self) -> list[str] | None:
        """The names of the sites' columns, if they had any."""
        names = [str(name) for name in self._handle.get().axisNames()]
        return None if names == [f"c{axis + 1}" for axis in range(len(names))] else names

    @property
    def columns(self) -> list[str]:
        """The names of the value columns."""
        return _values.column_names(self._handle.get())

    @property
    def k(self) -> int:
        return int(self._handle.get().k())

    @property
    def metric(self) -> str:
        return _options.spelling(self._handle.get().metric())

    def __repr__(self) -> str:
        return f"<vornet.Model of {self.count} samples in {self.dimension} dimensions, {self.metric}, k={self.k}>"

    @translated
    def predict(self, queries: ArrayLike, column: str | None = None) -> Any:
        """Returns the value at each query. If there are several columns and none is named, they make the last axis.

        Values keep their type, but means and sums are floats. Where a query gets no label, the array holds None.
        """
        model, points = self._handle.get(), self._points(queries)
        places = range(model.columns().size()) if column is None and self.columns else [self._place(column)]
        predictions = model.evaluate(point_buffer(points))
        arrays = [_values.predicted(model, predictions, place).reshape(points.shape[:-1]) for place in places]
        if len(arrays) == 1:
            return arrays[0][()]
        alike = len({array.dtype for array in arrays}) == 1
        return np.stack(arrays if alike else [array.astype(object) for array in arrays], axis=-1)

    @translated
    def predict_text(self, queries: ArrayLike, column: str | None = None) -> Any:
        """Returns the values of a column, by default the first, as they were written, such as the zip code 00501."""
        points = self._points(queries)
        predictions = self._handle.get().evaluate(point_buffer(points))
        return _values.labels(predictions, self._place(column), "str").reshape(points.shape[:-1])[()]

    @translated
    def shares(self, queries: ArrayLike, column: str | None = None) -> tuple[Array, Array]:
        """Returns a column's labels in ascending order, and each one's share of the vote at each query."""
        model, points, place = self._handle.get(), self._points(queries), self._place(column)
        arrays = java_class(_values.ARRAYS)
        texts = arrays.labels(model.columns().get(place))
        shares = from_java(arrays.shares(model.evaluate(point_buffer(points)), place, texts), np.float64)
        labels = _values.parsed(texts, _values.column_type(model, place))
        order = np.argsort(labels)
        return labels[order], shares.reshape(points.shape[:-1] + labels.shape)[..., order]

    @translated
    def members(self, query: ArrayLike) -> Array:
        """Returns all members of one query, by distance and then by row."""
        point = self._points(query, "query")
        if point.ndim != 1:
            raise ValueError(f"query must be one point, not of the shape {point.shape}")
        return from_java(self._handle.get().members(doubles(point)), np.intp)

    @translated
    def is_tied(self, queries: ArrayLike) -> Any:
        """Returns whether each query has more than k members."""
        points = self._points(queries)
        predictions = self._handle.get().evaluate(point_buffer(points))
        return from_java(java_class(_values.ARRAYS).tied(predictions), bool).reshape(points.shape[:-1])[()]

    @translated
    def nearest(self, queries: ArrayLike, k: int | None = None) -> tuple[Array, Array]:
        """Returns each query's first k rows and their distances, padded with -1 and infinity. k is the model's own."""
        return _searches.nearest(self._handle.get(), self._points(queries), self._k(k))

    @translated
    def nearest_others(self, k: int | None = None) -> tuple[Array, Array]:
        """Does what `nearest` does with each sample as a query, which leaves out its own row."""
        return _searches.nearest_others(self._handle.get(), self._k(k))

    @translated
    def within(self, queries: ArrayLike, radius: float) -> _searches.Pairs:
        """Returns the rows that are at most a radius from each query."""
        return _searches.within(self._handle.get(), self._points(queries), radius)

    @translated
    def count_within(self, queries: ArrayLike, radius: float) -> Any:
        """Returns how many rows are at most a radius from each query."""
        return _searches.count_within(self._handle.get(), self._points(queries), radius)[()]

    @translated
    def sample_pairs_within(self, radius: float) -> _searches.Pairs:
        """Returns each pair of samples that are at most a radius apart, once, with its lower row as the query."""
        return _searches.sample_pairs_within(self._handle.get(), radius)

    @translated
    def audit(self, queries: ArrayLike, rows: ArrayLike, worst: int = 10) -> _audit.Audit:
        """Checks another tool's answers: one row for each query, or k for each. It keeps the `worst` few misses."""
        points, given = self._points(queries).reshape(-1, self.dimension), rows_of(rows, "rows")
        if given.ndim not in (1, 2) or len(given) != len(points):
            raise ValueError(f"rows must have the shape ({len(points)},) or ({len(points)}, k), not {given.shape}")
        return _audit.audit(self._handle.get(), points, given if given.ndim == 2 else given[:, None], worst)

    def _points(self, given: Any, name: str = "queries") -> Array:
        if (names := _column_names(given)) and (axes := self.axis_names):
            if absent := [axis for axis in axes if axis not in names]:
                raise ValueError(f"{name} lack the columns {absent}; pass an array to take columns by their position")
            given = given[axes]
        return points_of(given, self.dimension, name)

    def _k(self, k: int | None) -> int:
        return self.k if k is None else count_of(k, "k")

    def _place(self, column: str | None) -> int:
        names = self.columns
        if not names:
            raise ValueError("the model has no values")
        if column is not None and column not in names:
            raise ValueError(f"the model has no column {column!r}, only {names}")
        return 0 if column is None else names.index(column)


def _column_names(table: Any) -> list[str]:
    """Returns a DataFrame's column names if they are all text, and else none."""
    names = list(getattr(table, "columns", ()))
    return names if all(isinstance(name, str) for name in names) else []


def _path(path: str | os.PathLike[str]) -> Any:
    """Java keeps the working folder that it started in, so the path is made absolute here."""
    return java_class("java.io.File")(os.path.join(os.getcwd(), os.fspath(path))).toPath()
