import weakref
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pandas as pd
import pytest

import vornet


def read_only(array):
    array = array.copy()
    array.flags.writeable = False
    return array


FORMS = [
    np.ndarray.tolist,
    pd.DataFrame,
    np.asfortranarray,
    read_only,
    lambda array: array.astype(np.float32),
    lambda array: array.astype(np.uint8),
    lambda array: array.astype(">f8"),
    lambda array: np.repeat(array, 2, axis=1)[:, ::2],
    lambda array: np.frombuffer(b"." + array.tobytes(), offset=1).reshape(array.shape),
]


@pytest.fixture
def lattice(random):
    sites, queries = random.integers(0, 50, (300, 3)).astype(float), random.integers(0, 50, (200, 3)).astype(float)
    return sites, queries, np.argsort(np.square(queries[:, None] - sites).sum(axis=2), axis=1, kind="stable")[:, :4]


@pytest.mark.parametrize("form", FORMS)
def test_every_form_of_array_gives_the_exact_rows(lattice, form):
    sites, queries, rows = lattice
    tree = vornet.KDTree(form(sites))
    assert np.array_equal(tree.query(form(queries), 4)[1], rows)
    assert np.array_equal(tree.query(np.asarray(form(queries))[0], 4)[1], rows[0])


@pytest.mark.parametrize("real", [np.float64, np.float32])
def test_arrays_too_large_for_one_buffer(lattice, real, monkeypatch):
    sites, queries, rows = lattice
    monkeypatch.setattr(vornet._arrays, "MAX_BUFFER_BYTES", 1000)
    assert np.array_equal(vornet.KDTree(sites.astype(real)).query(queries, 4)[1], rows)


@pytest.mark.parametrize("real", [np.float64, np.float32])
def test_contiguous_queries_are_neither_copied_nor_kept(random, real, monkeypatch):
    """It does not ask tracemalloc, whose stop can crash Python 3.11 while one of Java's threads takes the GIL."""
    tree, queries = vornet.KDTree(random.random((10, 100))), read_only(random.random((10_000, 100)).astype(real))
    viewed, memory_at = [], vornet._arrays._memory_at

    def recording(address, size, flags):
        viewed.append((address, size))
        return memory_at(address, size, flags)

    monkeypatch.setattr(vornet._arrays, "_memory_at", recording)
    tree.query(queries)
    assert (queries.ctypes.data, queries.nbytes) in viewed
    reference = weakref.ref(queries)
    del queries
    assert reference() is None


def test_a_tree_does_not_depend_on_the_callers_array(lattice):
    sites, queries, rows = lattice
    tree = vornet.KDTree(sites)
    sites[:] = 0
    assert np.array_equal(tree.query(queries, 4)[1], rows)


def test_threads_share_a_tree(lattice):
    sites, queries, rows = lattice
    tree = vornet.KDTree(sites)
    with ThreadPoolExecutor(4) as pool:
        assert np.array_equal(list(pool.map(lambda x: tree.query(x, 4)[1], queries)), rows)
