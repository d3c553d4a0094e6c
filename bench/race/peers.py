"""The other tools. Each is built on sites for one question, and returns a function that answers a batch."""
import ctypes
import functools
import subprocess
import tempfile
import weakref
from pathlib import Path
from typing import Callable, NamedTuple, Optional

import faiss
import numpy as np
import pykdtree.kdtree
import scipy.spatial

Search = Callable[[np.ndarray], np.ndarray]


class Question(NamedTuple):
    """The k nearest rows, or all rows within a radius if there is one."""

    k: int = 1
    radius: Optional[float] = None
    metric: str = "euclidean"


class Peer(NamedTuple):
    """Its queries are converted to the form that it wants before the clock starts.

    A tree answers a batch one query after another, so that is its time for single calls too. Other peers are asked so.
    """

    build: Callable[[np.ndarray, Question], Search]
    convert: Callable[[np.ndarray], np.ndarray] = np.asarray
    is_tree: bool = True


@functools.cache
def native(source: str, *flags: str) -> ctypes.CDLL:
    """Compiles one of this folder's C++ files for this processor."""
    with tempfile.TemporaryDirectory() as folder:
        library = f"{folder}/native.so"
        path = str(Path(__file__).with_name(source))
        subprocess.run(["g++", "-O3", "-march=native", "-shared", "-fPIC", *flags, path, "-o", library], check=True)
        return ctypes.CDLL(library)


def nanoflann(sites: np.ndarray, question: Question) -> Search:
    library = native("nanoflann.cpp", f"-DDIMENSION={sites.shape[1]}", f"-DNEIGHBOURS={question.k}")
    library.build.restype = ctypes.c_void_p
    index = ctypes.c_void_p(library.build(sites.ctypes, ctypes.c_size_t(len(sites))))

    def search(queries: np.ndarray) -> np.ndarray:
        answers = np.empty(len(queries), np.uint32)
        arguments = index, queries.ctypes, ctypes.c_size_t(len(queries)), answers.ctypes
        if question.radius is None:
            library.nearest(*arguments)
        else:
            library.within(*arguments, ctypes.c_double(question.radius))
        return answers

    weakref.finalize(search, library.release, index)
    return search


def py_kdtree(sites: np.ndarray, question: Question) -> Search:
    tree = pykdtree.kdtree.KDTree(sites)
    return lambda queries: tree.query(queries, question.k)[1]


def scipy_kdtree(sites: np.ndarray, question: Question) -> Search:
    tree = scipy.spatial.cKDTree(sites)
    return lambda queries: tree.query(queries, question.k)[1]


def faiss_flat(sites: np.ndarray, question: Question) -> Search:
    index = (faiss.IndexFlatL2 if question.metric == "euclidean" else faiss.IndexFlatIP)(sites.shape[1])
    index.add(ranked_by_product(sites, question))
    return lambda queries: index.search(queries, question.k)[1]


def matrix_product(sites: np.ndarray, question: Question) -> Search:
    """The compact form's scores as a float32 matrix product, with any bias as one more axis."""
    if question.metric == "euclidean":
        weights = np.ascontiguousarray(np.c_[sites, -0.5 * np.einsum("ij,ij->i", sites, sites)].T, np.float32)
    else:
        weights = ranked_by_product(sites, question).T
    if question.k == 1:
        return in_blocks(256, lambda block: np.argmax(block @ weights, axis=1))
    return in_blocks(256, lambda block: np.argpartition(block @ weights, -question.k, axis=1)[:, -question.k :].copy())


def dense_network(sites: np.ndarray, _: Question) -> Search:
    """Both hidden layers in float32. Neuron (k, k) always fires, so it does no harm."""
    n, d = sites.shape
    weights = sites[:, None] - sites[None]
    thresholds = np.sum(weights * (sites[:, None] + sites[None]) / 2, axis=2).ravel().astype(np.float32)
    matrix = np.ascontiguousarray(weights.reshape(n * n, d).T, np.float32)
    return in_blocks(16, lambda block: np.argmax(np.all((block @ matrix >= thresholds).reshape(-1, n, n), 2), 1))


def in_blocks(size: int, search: Search) -> Search:
    return lambda queries: np.concatenate([search(queries[at : at + size]) for at in range(0, len(queries), size)])


def floats(points: np.ndarray) -> np.ndarray:
    return points.astype(np.float32)


def ranked_by_product(sites: np.ndarray, question: Question) -> np.ndarray:
    """Cosines rank as the products with unit vectors do, whatever the query's length."""
    narrow = floats(sites)
    if question.metric == "cosine":
        faiss.normalize_L2(narrow)
    return narrow


def floats_and_one(points: np.ndarray) -> np.ndarray:
    return floats(np.c_[points, np.ones(len(points))])


RADIUS_SEARCHES = {"nanoflann": Peer(nanoflann)}
TREES = {"nanoflann": Peer(nanoflann), "pykdtree": Peer(py_kdtree), "SciPy": Peer(scipy_kdtree)}
PRODUCTS = {"FAISS": Peer(faiss_flat, floats, False), "NumPy": Peer(matrix_product, floats_and_one, False)}
PRODUCTS_WITHOUT_BIAS = PRODUCTS | {"NumPy": Peer(matrix_product, floats, False)}
NETWORKS = {"NumPy network": Peer(dense_network, floats, False)}
