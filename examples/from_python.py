"""Calls Vornet from Python through JPype. Java reads the NumPy arrays, and writes the answers, where they lie.

Run it to see an example, or copy it into your project and import its functions.
"""
import sys
from pathlib import Path
from typing import Any

import jpype
import jpype.nio
import numpy as np


def start(lib: Path) -> None:
    """Starts the JVM, which a process can do only once. The folder is the one that holds Vornet's jars."""
    jars = [str(jar) for jar in lib.glob("vornet-*.jar")]
    if not jars:
        raise FileNotFoundError(f"there are no Vornet jars in {lib}")
    if jpype.__file__.startswith("/usr/lib/python3/dist-packages/"):
        jars.append("/usr/share/java/org.jpype.jar")  # Debian's JPype does not find its own jar.
    jpype.startJVM("--add-modules=jdk.incubator.vector", classpath=jars)


def shared(array: np.ndarray) -> Any:
    """Returns a Java buffer on a contiguous array's own memory."""
    memory = jpype.nio.convertToDirectBuffer(array).order(jpype.JClass("java.nio.ByteOrder").nativeOrder())
    views = {"float64": memory.asDoubleBuffer, "float32": memory.asFloatBuffer, "int32": memory.asIntBuffer}
    return views[array.dtype.name]()


def points(array: np.ndarray, dimension: int) -> Any:
    """Wraps an array of one point a row. It is copied only if it is not writable float64 or float32 in C order."""
    if array.ndim != 2 or array.shape[1] != dimension:
        raise ValueError(f"expected an array of shape (n, {dimension}), not {array.shape}")
    real = np.float32 if array.dtype == np.float32 else np.float64
    return jpype.JClass("org.vornet.model.PointBuffer").of(shared(np.require(array, real, ["C", "A", "W"])))


def builder(sites: np.ndarray, values: np.ndarray) -> Any:
    """Returns a VoronoiModel.Builder. Set any options on it, and call fit()."""
    d = sites.shape[-1]
    numbers = jpype.JArray(jpype.JDouble)(np.ascontiguousarray(values, np.float64))
    return jpype.JClass("org.vornet.model.VoronoiModel").builder(points(sites, d), d).values(numbers)


def predict(model: Any, queries: np.ndarray) -> np.ndarray:
    """Returns the value at each query."""
    values = np.empty(len(queries))
    model.predict(points(queries, model.dimension()), shared(values))
    return values


def nearest(model: Any, queries: np.ndarray, k: int = 1) -> tuple[np.ndarray, np.ndarray]:
    """Returns the rows of each query's k nearest samples, and the distances to them."""
    rows = np.empty((len(queries), k), np.int32)
    distances = np.empty((len(queries), k))
    model.nearest(points(queries, model.dimension()), k, shared(rows), shared(distances))
    return rows, distances


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit("usage: from_python.py LIB, where LIB is the folder that holds Vornet's jars")
    start(Path(sys.argv[1]))
    gauges = np.array([[0.0, 0.0], [4.0, 0.0], [0.0, 4.0]])
    rain = np.array([12.5, 20.0, 31.0])
    farms = np.array([[0.0, 3.0], [4.0, 3.0]])

    model = builder(gauges, rain).fit()
    print("rain:", predict(model, farms).tolist())
    rows, distances = nearest(model, farms, k=2)
    print("rows:", rows.tolist())
    print("distances:", distances.round(2).tolist())
