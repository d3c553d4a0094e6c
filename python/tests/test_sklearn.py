import numpy as np
import pandas as pd
import pytest
from sklearn import neighbors
from sklearn.model_selection import GridSearchCV
from sklearn.pipeline import make_pipeline
from sklearn.preprocessing import StandardScaler
from sklearn.utils.estimator_checks import check_estimator

import vornet.sklearn

METRICS = ["euclidean", "cosine"]
WEIGHTS = ["uniform", "distance", lambda distances: np.exp(-distances)]


def both(name, X, y=None, **parameters):
    return [getattr(module, name)(**parameters).fit(X, y) for module in (vornet.sklearn, neighbors)]


@pytest.mark.parametrize("name", vornet.sklearn.__all__)
def test_check_estimator(name):
    check_estimator(getattr(vornet.sklearn, name)())


@pytest.mark.parametrize("name", vornet.sklearn.__all__)
def test_parameters_and_defaults_are_scikit_learns(name):
    assert getattr(vornet.sklearn, name)().get_params() == getattr(neighbors, name)().get_params()


@pytest.mark.parametrize("metric", METRICS)
@pytest.mark.parametrize("weights", WEIGHTS)
@pytest.mark.parametrize("outputs", [(), (2,)])
def test_predictions_are_scikit_learns(random, metric, weights, outputs):
    X, queries = random.normal(size=(200, 4)), random.normal(size=(80, 4))
    labels = random.choice(["ash", "elm", "oak"], (200, *outputs))
    ours, theirs = both("KNeighborsClassifier", X, labels, metric=metric, weights=weights)
    assert np.array_equal(ours.classes_, theirs.classes_)
    assert np.array_equal(ours.predict(queries), theirs.predict(queries))
    np.testing.assert_allclose(ours.predict_proba(queries), theirs.predict_proba(queries))
    ours, theirs = both("KNeighborsRegressor", X, random.random((200, *outputs)), metric=metric, weights=weights)
    np.testing.assert_allclose(ours.predict(queries), theirs.predict(queries))


def test_neighbours_at_no_distance_share_all_the_weight():
    ours, theirs = both("KNeighborsRegressor", [[0], [0], [1]], [2, 4, 9], n_neighbors=3, weights="distance")
    assert ours.predict([[0]]) == theirs.predict([[0]]) == 3


@pytest.mark.parametrize("metric", METRICS)
@pytest.mark.parametrize("own", [False, True])
def test_neighbours_and_graphs_are_scikit_learns(random, metric, own):
    queries = None if own else random.normal(size=(30, 3))
    ours, theirs = both("NearestNeighbors", random.normal(size=(150, 3)), metric=metric, radius=0.4)
    np.testing.assert_allclose(ours.kneighbors(queries), theirs.kneighbors(queries))
    for got, expected in zip(ours.radius_neighbors(queries), theirs.radius_neighbors(queries, sort_results=True)):
        assert got.dtype == object and got.shape == expected.shape
        for one, other in zip(got, expected):
            np.testing.assert_allclose(one, other)
    for graph in "kneighbors_graph", "radius_neighbors_graph":
        for mode in "connectivity", "distance":
            got, expected = (getattr(each, graph)(queries, mode=mode) for each in (ours, theirs))
            assert got.format == "csr"
            np.testing.assert_allclose(got.toarray(), expected.toarray())


def test_a_sample_is_not_its_own_neighbour_but_its_copy_is():
    search = vornet.sklearn.NearestNeighbors(n_neighbors=1, radius=0).fit([[0, 0], [0, 0], [0, 0], [5, 5]])
    assert search.kneighbors(return_distance=False).ravel().tolist() == [1, 0, 0, 0]
    assert [rows.tolist() for rows in search.radius_neighbors(return_distance=False)] == [[1, 2], [0, 2], [0, 1], []]


def test_a_grid_search_over_a_pipeline_in_two_processes(random):
    X = pd.DataFrame(random.normal(size=(150, 3)), columns=list("abc"))
    y = pd.Series(np.where(X.a + random.normal(size=150) > 0, "yes", "no"))
    grid = {"kneighborsclassifier__n_neighbors": [1, 4], "kneighborsclassifier__weights": ["uniform", "distance"]}
    ours, theirs = (
        GridSearchCV(make_pipeline(StandardScaler(), module.KNeighborsClassifier()), grid, n_jobs=2).fit(X, y)
        for module in (vornet.sklearn, neighbors)
    )
    assert np.array_equal(ours.cv_results_["mean_test_score"], theirs.cv_results_["mean_test_score"])
    assert np.array_equal(ours.predict(X), theirs.predict(X))


@pytest.mark.parametrize(
    "name, value",
    [("metric", "manhattan"), ("p", 1), ("metric_params", {"w": 1}), ("weights", "x"), ("n_neighbors", 0)],
)
def test_what_is_lacking_is_refused_by_name(name, value):
    with pytest.raises(ValueError, match=name):
        vornet.sklearn.KNeighborsClassifier(**{name: value}).fit([[0], [1]], [0, 1])


def test_more_neighbours_than_samples_are_refused():
    with pytest.raises(ValueError, match="n_neighbors = 5, n_samples_fit = 2"):
        vornet.sklearn.KNeighborsRegressor().fit([[0], [1]], [0, 1]).predict([[0]])
