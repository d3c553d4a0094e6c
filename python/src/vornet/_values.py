"""Value columns, from Python's types to the library's and back.

The library knows numbers and labels. That a column held integers or booleans is noted in the model's metadata, so that
they come back as such, from a pickle or a file too.
"""
from collections.abc import Mapping
from typing import Any, Callable, NamedTuple

import numpy as np

from ._arrays import Array, bits, doubles, from_java, ints, new_ints, strings
from ._jvm import java_class

ARRAYS = "org.vornet.python.PredictionArrays"
TYPE_KEY = "python.type."
PARSERS: dict[str, Callable[[str], Any]] = {"float": float, "int": int, "bool": "True".__eq__, "str": str}
KINDS: dict[str, tuple[type, ...]] = {
    "bool": (bool, np.bool_),
    "timedelta64": (np.timedelta64,),
    "int": (int, np.integer),
    "float": (float, np.floating),
    "str": (str,),
}
EXACT_INTEGERS = 2**53


class Values(NamedTuple):
    """One column as it was given. Its type is a key of PARSERS, and its array has the rows that are not missing."""

    name: str
    type: str
    present: Array
    missing: Array
    categorical: bool

    def to_java(self, numeric: bool) -> Any:
        columns = java_class("org.vornet.model.Column")
        if not numeric:
            return columns.ofLabels(self.name, self._texts())
        numbers = np.zeros(len(self.missing))
        numbers[~self.missing] = self.present
        if self.type == "int" and (np.abs(numbers) >= EXACT_INTEGERS).any():
            return columns.ofSpelledNumbers(self.name, doubles(numbers), self._texts())
        return java_class("org.vornet.python.Samples").numbers(self.name, doubles(numbers), bits(self.missing))

    def _texts(self) -> Any:
        places: dict[Any, int] = {}
        codes = np.full(len(self.missing), -1)
        codes[~self.missing] = [places.setdefault(value, len(places)) for value in self.present.tolist()]
        return java_class("org.vornet.python.Samples").texts(strings([str(value) for value in places]), ints(codes))


def read(values: Any) -> list[Values]:
    """Reads one column, or several from a DataFrame, a mapping or a two-dimensional array."""
    if values is None:
        return []
    if has_names(values):
        return [_read_column(str(name), column) for name, column in values.items()]
    if np.ndim(values) == 2:
        table = values if isinstance(values, np.ndarray) else np.array(values, object)
        return [_read_column(f"value{place + 1}", column) for place, column in enumerate(table.T)]
    name = getattr(values, "name", None)
    return [_read_column(name if isinstance(name, str) else "value", values)]


def has_names(values: Any) -> bool:
    return isinstance(values, Mapping) or hasattr(values, "columns")


def _read_column(name: str, given: Any) -> Values:
    dtype = getattr(given, "dtype", None)
    if isinstance(dtype, np.dtype):
        array = np.asarray(given)
    else:  # A list, or one of pandas' own types, which NumPy would turn into text or floats if it has gaps.
        array = np.asarray(given.astype(object) if hasattr(given, "isna") else given, object)
    if array.ndim != 1:
        raise ValueError(f"the values of {name!r} must have one dimension, not the shape {array.shape}")
    missing = np.ma.getmaskarray(given) if isinstance(given, np.ma.MaskedArray) else np.zeros(len(array), bool)
    if array.dtype != object:
        types = {array.dtype.type}
    else:
        missing = np.asarray(given.isna()) if hasattr(given, "isna") else missing | [value is None for value in array]
        types = set(map(type, array[~missing]))
        if any(issubclass(each, str) for each in types):
            missing = missing | (array != array)  # Among labels, NaN is how pandas writes a gap.
            types = set(map(type, array[~missing]))
    return Values(name, _common_type(name, types), array[~missing], missing, str(dtype) == "category")


def _common_type(name: str, types: set[type]) -> str:
    found = {_type_name(each) for each in types}
    if found == {"int", "float"} or not found:
        return "float"
    if len(found) > 1 or not found <= PARSERS.keys():
        raise ValueError(f"the values of {name!r} must be numbers, booleans or text, not {' and '.join(sorted(found))}")
    return found.pop()


def _type_name(given: type) -> str:
    """The first match counts, since a bool is an int, and NumPy's timedelta64 is one of its integers."""
    return next((name for name, kinds in KINDS.items() if issubclass(given, kinds)), given.__name__)


def first_columns(values: list[Values]) -> list[Any]:
    """Returns the Columns that a model starts with."""
    return [each.to_java(each.type in ("int", "float") and not each.categorical) for each in values]


def type_notes(values: list[Values]) -> dict[str, str]:
    """Returns the metadata that goes with `first_columns`."""
    return {TYPE_KEY + each.name: each.type for each in values if each.type != "str"}


def more_columns(model: Any, values: list[Values], by_name: bool) -> list[Any]:
    """Returns Columns that continue those of a model."""
    names = column_names(model)
    given = [each.name for each in values]
    if len(given) != len(names) or (by_name and set(given) != set(names)):
        raise ValueError(f"the model has the value columns {names}, but the new samples have {given}")
    columns = []
    for place, name in enumerate(names):
        more, wanted = values[given.index(name) if by_name else place], column_type(model, place)
        if more.type != wanted and (more.type, wanted) != ("int", "float") and len(more.present):
            raise ValueError(f"the values of {name!r} are of type {wanted}, but the new ones are of type {more.type}")
        columns.append(more._replace(name=name, type=wanted).to_java(model.columns().get(place).isNumeric()))
    return columns


def column_names(model: Any) -> list[str]:
    return [str(column.name()) for column in model.columns()]


def column_type(model: Any, place: int) -> str:
    column = model.columns().get(place)
    noted = str(model.metadata().get(TYPE_KEY + str(column.name())))
    return noted if noted in PARSERS else "float" if column.isNumeric() else "str"


def require_rule_for_integers(model: Any) -> None:
    """The library would average them, which is wrong if they are classes."""
    if model.k() == 1 or model.combine().isPresent() or str(model.ties()) not in ("FIRST", "ERROR"):
        return
    for place, column in enumerate(model.columns()):
        if column.isNumeric() and column_type(model, place) == "int":
            raise ValueError(
                f"the values of {str(column.name())!r} are integers, which may be classes or quantities: "
                f"with k={model.k()}, pass combine='vote' or combine='mean'"
            )


def predicted(model: Any, predictions: Any, place: int) -> Array:
    """Returns one column's values in the type that they were given in, or as floats if they are means or sums."""
    wanted = column_type(model, place)
    if model.columns().get(place).isNumeric():
        numbers = from_java(java_class(ARRAYS).numbers(predictions, place), np.float64)
        is_computed = (model.k() > 1 or model.ties().isArithmetic()) and str(model.combine(place)) != "VOTE"
        if wanted == "float" or is_computed:
            return numbers
        if (np.abs(numbers) < EXACT_INTEGERS).all() and (numbers == np.rint(numbers)).all():
            return numbers.astype(np.int64)
        return labels(predictions, place, wanted, None if np.isnan(model.fill()) else float(model.fill()))
    return labels(predictions, place, wanted)


def labels(predictions: Any, place: int, wanted: str, fill: float | None = None) -> Array:
    """Returns one column's texts, read as a type. If a query has none, it is an array of objects with the fill."""
    places = new_ints(predictions.size())
    distinct = parsed(java_class(ARRAYS).texts(predictions, place, places), wanted)
    codes = from_java(places, np.intp)
    return (np.array([*distinct.tolist(), fill], object) if (codes < 0).any() else distinct)[codes]


def parsed(texts: Any, wanted: str) -> Array:
    values = [PARSERS[wanted](str(text)) for text in texts]
    fits_a_dtype = wanted != "str" and (wanted != "int" or all(-(2**63) <= value < 2**63 for value in values))
    return np.array(values, wanted if fits_a_dtype else object)
