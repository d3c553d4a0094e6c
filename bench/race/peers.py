"""The other tools. Each takes sites and returns a function from queries to their nearest rows."""
import ctypes
import functools
import subprocess
import tempfile
import weakref
from pathlib import Path
from typing import Callable

import faiss
import numpy as np
import pykdtree.kdtree
import scipy.spatial

Search = Callable[[np.ndarray], np.ndarray]
Peer = Callable[[np.ndarray], Search]


@functools.cache
def native(source: str, *flags: str) -> ctypes.CDLL:
    """Compiles one of this folder's C++ files for this processor."""
    with tempfile.TemporaryDirectory() as folder:
        library = f"{folder}/native.so"
        path = str(Path(__file__).with_name(source))
        subprocess.run(["g++", "-O3", "-march=native", "-shared", "-fPIC", *flags, path, "-o", library], check=True)
        return ctypes.CDLL(library)


def nanoflann(sites: np.ndarray) -> Search:
    library = native("nanoflann.cpp", f"-DDIMENSION={sites.shape[1]}")
    library.build.restype = ctypes.c_void_p
    index = ctypes.c_void_p(library.build(sites.ctypes, ctypes.c_size_t(len(sites))))

    def search(queries: np.ndarray) -> np.ndarray:
        rows = np.empty(len(queries), np.uint32)
        library.nearest(index, queries.ctypes, ctypes.c_size_t(len(queries)), rows.ctypes)
        return rows

    weakref.finalize(search, library.release, index)
    return search


def py_kdtree(sites: np.ndarray) -> Search:
    tree = pykdtree.kdtree.KDTree(sites)
    return lambda queries: tree.query(queries)[1]


def scipy_kdtree(sites: np.ndarray) -> Search:
    tree = scipy.spatial.cKDTree(sites)
    return lambda queries: tree.query(queries)[1]


def faiss_flat(sites: np.ndarray) -> Search:
    index = faiss.IndexFlatL2(sites.shape[1])
    index.add(sites.astype(np.float32))
    return lambda queries: index.search(queries.astype(np.float32), 1)[1].ravel()


def blas(sites: np.ndarray) -> Search:
    """The scores g_k as a float32 matrix product, with the bias as one more axis."""
    weights = np.ascontiguousarray(np.c_[sites, -0.5 * np.square(sites).sum(axis=1)].T, np.float32)
    return in_blocks(256, lambda block: np.argmax(np.c_[block, np.ones(len(block), np.float32)] @ weights, axis=1))


def dense_network(sites: np.ndarray) -> Search:
    """Both hidden layers in float32. Neuron (k, k) always fires, so it does no harm."""
    n, d = sites.shape
    weights = sites[:, None] - sites[None]
    thresholds = np.sum(weights * (sites[:, None] + sites[None]) / 2, axis=2).ravel().astype(np.float32)
    matrix = np.ascontiguousarray(weights.reshape(n * n, d).T, np.float32)
    return in_blocks(16, lambda block: np.argmax(np.all((block @ matrix >= thresholds).reshape(-1, n, n), 2), 1))


def in_blocks(size: int, search: Search) -> Search:
    def search_all(queries: np.ndarray) -> np.ndarray:
        floats = queries.astype(np.float32)
        return np.concatenate([search(floats[first : first + size]) for first in range(0, len(floats), size)])

    return search_all


TREES: dict[str, Peer] = {"nanoflann": nanoflann, "pykdtree": py_kdtree, "SciPy": scipy_kdtree}
PRODUCTS: dict[str, Peer] = {"FAISS": faiss_flat, "NumPy BLAS": blas}
NETWORKS: dict[str, Peer] = {"NumPy network": dense_network}
