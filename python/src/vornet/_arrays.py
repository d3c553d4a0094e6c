"""Checks what callers give as points and counts, and shows arrays to Java."""
import ctypes
import operator
from typing import Any, TypeAlias

import jpype
import jpype.nio
import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._jvm import java_class

Array: TypeAlias = NDArray[Any]

MAX_INT = 2**31 - 1
MAX_BUFFER_BYTES = MAX_INT

_FLOAT64 = np.dtype(np.float64)
_VIEWS = {np.dtype(name).char: name for name in ("float64", "float32", "int32")}
_WRITABLE = 0x200
_memory_at = ctypes.PYFUNCTYPE(ctypes.py_object, ctypes.c_void_p, ctypes.c_ssize_t, ctypes.c_int)(
    ("PyMemoryView_FromMemory", ctypes.pythonapi)
)


def coordinates(given: ArrayLike, name: str) -> Array:
    """Returns float64 or float32 in C order, which is the array itself if it is that already."""
    if type(given) is np.ndarray and given.dtype is _FLOAT64 and given.flags.carray:
        return given
    if hasattr(given, "toarray"):
        raise ValueError(f"{name} must be dense, not sparse: call toarray() on it")
    if hasattr(given, "filled") and np.ma.is_masked(given):
        raise ValueError(f"{name} must have no masked entries")
    array = np.asarray(given)
    if array.dtype.kind not in "fiubO":
        raise ValueError(f"{name} must hold real numbers, not {array.dtype}")
    try:
        array = np.asarray(array, np.float32 if array.dtype == np.float32 else np.float64, order="C")
    except (TypeError, ValueError) as cause:
        raise ValueError(f"{name} must hold real numbers: {cause}") from None
    return array if array.flags.aligned else array.copy()


def sites_of(given: ArrayLike, name: str) -> Array:
    sites = coordinates(given, name)
    if sites.ndim != 2 or sites.shape[1] == 0:
        raise ValueError(f"{name} must have the shape (n, dimension), with one point a row, not {sites.shape}")
    return sites


def points_of(given: ArrayLike, dimension: int, name: str) -> Array:
    """Returns one point, or an array of any shape whose last axis runs along a point."""
    points = coordinates(given, name)
    if points.ndim == 0 or points.shape[-1] != dimension:
        raise ValueError(f"{name} must consist of vectors of length {dimension} but has shape {points.shape}")
    return points


def count_of(given: Any, name: str) -> int:
    """Returns a whole number, from 1 on, that fits Java's int."""
    try:
        count = operator.index(given)
    except TypeError:
        raise ValueError(f"{name} must be a whole number, not {given!r}") from None
    if not 1 <= count <= MAX_INT:
        raise ValueError(f"{name} must be from 1 to {MAX_INT}, not {count}")
    return count


def rows_of(given: ArrayLike, name: str) -> Array:
    """Returns row numbers as int32."""
    rows = np.asarray(given)
    if rows.size and rows.dtype.kind not in "iu":
        raise ValueError(f"{name} must be row numbers, not {rows.dtype}")
    narrow = rows.astype(np.int32)
    if (narrow != rows).any():
        raise ValueError(f"{name} has {rows[narrow != rows][0]}, which is no row")
    return narrow


def view(array: Array) -> Any:
    """Returns a Java buffer on a contiguous array's memory. The caller must hold the array while Java uses it.

    A buffer that held the array itself would keep it until Java next collects its garbage, which may be never, and
    JPype would refuse an array that is read-only.
    """
    typed = getattr(java_class("org.vornet.python.Buffers"), _VIEWS[array.dtype.char])
    return typed(jpype.nio.convertToDirectBuffer(_memory_at(array.ctypes.data, array.nbytes, _WRITABLE)))


def readable(points: Array) -> Any:
    """Returns a `view` of points, or a copy if they have more bytes than a view can."""
    if points.nbytes <= MAX_BUFFER_BYTES:
        return view(points)
    if points.dtype == np.float32:
        return java_class("java.nio.FloatBuffer").wrap(jpype.JArray(jpype.JFloat)(points.ravel()))
    return java_class("java.nio.DoubleBuffer").wrap(doubles(points))


def point_buffer(points: Array) -> Any:
    """Returns the library's PointBuffer on what is `readable`."""
    return java_class("org.vornet.python.Buffers").points(readable(points))


def doubles(array: Array) -> Any:
    return jpype.JArray(jpype.JDouble)(np.ascontiguousarray(array, np.float64).ravel())


def ints(array: Array) -> Any:
    return jpype.JArray(jpype.JInt)(np.ascontiguousarray(array, np.int32).ravel())


def new_ints(length: int) -> Any:
    return jpype.JArray(jpype.JInt)(int(length))


def strings(texts: list[str]) -> Any:
    return jpype.JArray(jpype.JString)(texts)


def bits(mask: Array) -> bytes:
    return np.packbits(mask, bitorder="little").tobytes()


def from_java(array: Any, dtype: Any) -> Array:
    """Copies a Java array of primitives."""
    return np.array(memoryview(array), dtype)
