import math
import pickle
from fractions import Fraction

import numpy as np
import pytest
import scipy.spatial

import vornet

SHAPES = [(3,), (1, 3), (40, 3), (4, 5, 3), (0, 3)]


@pytest.fixture
def trees(random):
    data = random.random((300, 3))
    return vornet.KDTree(data), scipy.spatial.KDTree(data)


def assert_alike(ours, theirs):
    assert np.shape(ours) == np.shape(theirs)
    assert np.asarray(ours).dtype == np.asarray(theirs).dtype
    assert isinstance(ours, np.ndarray) == isinstance(theirs, np.ndarray)
    np.testing.assert_allclose(ours, theirs, rtol=1e-12)


@pytest.mark.parametrize("shape", SHAPES)
@pytest.mark.parametrize("k", [1, 4, np.int64(2), [1], [3, 1], 305])
@pytest.mark.parametrize("bound", [math.inf, 0.1, 0])
def test_query_is_scipys(trees, random, shape, k, bound):
    x = random.random(shape)
    for ours, theirs in zip(*(tree.query(x, k, distance_upper_bound=bound) for tree in trees)):
        assert_alike(ours, theirs)


@pytest.mark.parametrize("shape", SHAPES)
@pytest.mark.parametrize("each", [False, True])
def test_query_ball_point_is_scipys(trees, random, shape, each):
    x = random.random(shape)
    r = 0.3 * random.random(shape[:-1]) if each else 0.2
    ours, theirs = (tree.query_ball_point(x, r, return_sorted=True) for tree in trees)
    assert type(ours) is type(theirs)
    assert ours == theirs if len(shape) == 1 else ours.shape == theirs.shape and ours.tolist() == theirs.tolist()
    assert_alike(*(tree.query_ball_point(x, r, return_length=True, workers=-1) for tree in trees))


@pytest.mark.parametrize("r", [0, 0.1, math.inf])
def test_pairs_are_scipys(trees, r):
    ours, theirs = trees
    assert ours.query_pairs(r) == theirs.query_pairs(r)
    array = ours.query_pairs(r, output_type="ndarray")
    assert array.shape[1:] == (2,) and sorted(map(tuple, array)) == sorted(theirs.query_pairs(r))
    assert ours.query_ball_tree(ours, r) == [sorted(rows) for rows in theirs.query_ball_tree(theirs, r)]


@pytest.mark.parametrize("r", [0.2, [0.05, 0.1, 0.1, 0.4]])
@pytest.mark.parametrize("cumulative", [True, False])
@pytest.mark.parametrize("weighted", [(False, False), (True, False), (False, True), (True, True)])
def test_count_neighbors_is_scipys(trees, random, r, cumulative, weighted):
    other = random.random((50, 3))
    weights = tuple(random.random(n) if used else None for n, used in zip((300, 50), weighted))
    options = {"weights": weights if any(weighted) else None, "cumulative": cumulative}
    assert_alike(*(tree.count_neighbors(type(tree)(other), r, **options) for tree in trees))


def test_attributes_are_scipys_and_survive_a_pickle(trees):
    ours, theirs = pickle.loads(pickle.dumps(trees[0])), trees[1]
    for name in "data", "n", "m", "mins", "maxes":
        assert np.array_equal(getattr(ours, name), getattr(theirs, name))
    assert_alike(ours.query([0.5, 0.5, 0.5], 3)[1], theirs.query([0.5, 0.5, 0.5], 3)[1])


def test_one_point_with_more_neighbours_or_axes_than_its_thread_has_memory_for():
    line = vornet.KDTree(np.arange(5000)[:, None])
    assert line.query([0], 5000)[1].tolist() == line.query_ball_point([0], 5000) == list(range(5000))
    wide = vornet.KDTree(np.eye(2, 5000))
    assert wide.query(wide.data[1]) == (0, 1) and wide.query_ball_point(wide.data[1], 1) == [1]


def test_an_empty_tree_pads():
    tree = vornet.KDTree(np.empty((0, 2)))
    assert tree.query([1, 2]) == (math.inf, 0)
    assert tree.query_ball_point([1, 2], 5) == []
    assert tree.query_pairs(5) == set()
    assert tree.data.shape == (0, 2)


@pytest.mark.parametrize("x", [[0, 0], [[0, 0]], np.zeros((1, 2), np.float32)])
def test_the_upper_bound_is_excluded_exactly_and_a_radius_is_included(x):
    tree = vornet.KDTree([[3, 4], [1, 1], [5, 0], [0.5, 0]])

    def rows(bound):
        return np.ravel(tree.query(x, 4, distance_upper_bound=bound)[1]).tolist()

    assert rows(5) == [3, 1, 4, 4]
    assert rows(math.nextafter(5, 6)) == [3, 1, 0, 2]
    assert Fraction(math.sqrt(2)) ** 2 > 2 and rows(math.sqrt(2)) == [3, 1, 4, 4]
    assert rows(math.nextafter(math.sqrt(2), 0)) == [3, 4, 4, 4]
    assert np.ravel(tree.query_ball_point(x, 5, return_length=True)) == 4


def test_ties_come_by_row_where_scipy_has_its_own_order():
    grid = np.indices((12, 12)).reshape(2, -1).T
    centres = grid + 0.5
    exact = np.argsort(np.square(centres[:, None] - grid).sum(axis=2), axis=1, kind="stable")[:, :3]
    assert np.array_equal(vornet.KDTree(grid).query(centres, 3)[1], exact)
    assert not np.array_equal(scipy.spatial.KDTree(grid).query(centres, 3)[1], exact)


def test_rounding_picks_no_wrong_neighbour_where_it_does_in_scipy():
    data, x = [[1, 1e-9], [1, 0]], [0, 0]
    assert vornet.KDTree(data).query(x)[1] == 1
    assert scipy.spatial.KDTree(data).query(x)[1] == 0


@pytest.mark.parametrize(
    "call, message",
    [
        (lambda tree: vornet.KDTree([[0, 0]], boxsize=1), "boxsize"),
        (lambda tree: vornet.KDTree([1, 2, 3]), "shape"),
        (lambda tree: vornet.KDTree([[0, 0], [1, math.nan]]), "1.*NaN"),
        (lambda tree: tree.query([0, 0], p=1), "p=1"),
        (lambda tree: tree.query_ball_point([0, 0], 1, p=math.inf), "p=inf"),
        (lambda tree: tree.query_pairs(1, p=3), "p=3"),
        (lambda tree: tree.count_neighbors(tree, 1, p=1), "p=1"),
        (lambda tree: tree.query([0, 0, 0]), "length 2"),
        (lambda tree: tree.query([[0, 0], [math.inf, 0]]), "query row 1, column 0"),
        (lambda tree: tree.query([0, 0], k=0), "k must"),
        (lambda tree: tree.query([0, 0], k=1.5), "k must"),
        (lambda tree: tree.query([0, 0], workers=0), "workers"),
        (lambda tree: tree.query([0, 0], distance_upper_bound=math.nan), "distance_upper_bound"),
        (lambda tree: tree.query_ball_point([0, 0], -1), "radius"),
        (lambda tree: tree.query_pairs(1, output_type="dict"), "output_type"),
        (lambda tree: tree.count_neighbors(vornet.KDTree([[1]]), 1), "dimensions"),
    ],
)
def test_refusals_name_their_cause(call, message):
    with pytest.raises(ValueError, match=message):
        call(vornet.KDTree([[0, 0], [1, 1]]))
