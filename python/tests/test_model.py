import math
import pickle
import subprocess
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

from vornet import Model

ROOT = Path(__file__).resolve().parents[2]
LINE = [[0], [1], [2]]


def test_members_and_tie_rules():
    model = Model([[0, 0], [1, 0], [0, 1]], [10.0, 20.0, 60.0])
    assert model.members([0.5, 0.5]).tolist() == [0, 1, 2]
    assert model.is_tied([[0.5, 0.5], [0, 0]]).tolist() == [True, False]
    assert [model.with_options(ties=rule).predict([0.5, 0.5]) for rule in ("first", "sum", "mean")] == [10, 90, 30]
    with pytest.raises(ValueError, match="0, 1, 2"):
        model.with_options(ties="error").predict([0.5, 0.5])


def test_other_metrics():
    rows, kilometres = Model([[0, 179], [0, 170]], metric="sphere").nearest([0, -179])
    assert rows == [0] and kilometres == pytest.approx([222.39], abs=0.01)
    assert Model([[1, 2, 3], [7, 14, 21], [1, 0, 0]], metric="cosine").members([1, 1, 1]).tolist() == [0, 1]
    rows, distances = Model([[1, 0], [5, 5]], metric="inner-product").nearest([1, 0], 3)
    assert rows.tolist() == [1, 0, -1] and distances.tolist() == [-5, -1, math.inf]


@pytest.mark.parametrize(
    "values",
    [
        [0.5, 1.5, math.inf],
        [3, -1, 7],
        [2**60 + 1, 2**60 + 2, 5],
        np.array([2**64 - 1, 1, 2], np.uint64),
        [True, False, True],
        ["007", "naïve 😀", "1.0"],
        pd.Series(["b", "a", "b"], dtype="category"),
        pd.Series([5, 6, 5], dtype="category"),
        pd.Series([1, 2, 3], dtype="Int64"),
    ],
)
def test_values_keep_their_type_through_a_pickle_a_file_and_an_addition(values, tmp_path):
    model = Model(LINE, values)
    model.save(tmp_path / "é.vornet")
    grown = Model.empty(1).with_added(LINE[:2], values[:2]).with_added(LINE[2:], values[2:])
    expected = [(value, type(value)) for value in np.asarray(values, object).tolist()]
    for same in model, pickle.loads(pickle.dumps(model)), Model.load(tmp_path / "é.vornet"), grown:
        assert [(value, type(value)) for value in same.predict(LINE).tolist()] == expected


def test_integers_are_never_averaged_in_silence():
    for build in (
        lambda: Model(LINE, [1, 9, 9], k=3),
        lambda: Model(LINE, [1, 9, 9]).with_options(k=3),
        lambda: Model.empty(1, k=3).with_added(LINE, [1, 9, 9]),
    ):
        with pytest.raises(ValueError, match="combine='vote' or combine='mean'"):
            build()
    assert Model(LINE, [1, 9, 9], k=3, combine="vote").predict([0]) == 9
    assert Model(LINE, [1, 9, 9], k=2, combine="mean").predict([[0]]).dtype == float
    assert Model(LINE, pd.Series([1, 9, 9], dtype="category"), k=3).predict([0]) == 9


def test_gaps_and_queries_with_no_answer():
    for gap in None, math.nan:
        assert Model(LINE, ["a", gap, "c"]).predict([1.1]) == "c"
    assert Model(LINE, pd.Series([1, None, 3], dtype="Int64")).predict([1.1]) == 3
    assert math.isnan(Model(LINE, [1.0, math.nan, 3.0]).predict([1.1]))
    far = [[0], [9]]
    assert Model(LINE, ["a", "b", "c"], max_distance=1).predict(far).tolist() == ["a", None]
    assert Model(LINE, [1, 2, 3], max_distance=1).predict(far).tolist() == [1, None]
    assert Model(LINE, [1, 2, 3], max_distance=1, fill=-1).predict(far).tolist() == [1, -1]


def test_columns_are_matched_by_name():
    wells = pd.DataFrame({"x": [0, 9], "y": [9, 0], "depth": [1.5, 2.5], "soil": ["clay", "sand"]})
    model = Model(wells[["x", "y"]], wells[["depth", "soil"]])
    assert model.predict(wells[["soil", "y", "x"]]).tolist() == [[1.5, "clay"], [2.5, "sand"]]
    more = model.with_added(pd.DataFrame({"y": [5], "x": [4]}), {"soil": ["peat"], "depth": [7]})
    assert more.predict([4, 5], "soil") == "peat" and more.nearest([4, 5])[1] == [0]
    with pytest.raises(ValueError, match=r"lack the columns \['y'\]"):
        model.predict(wells[["x", "depth"]])


def test_weights_and_shares():
    assert Model([[0], [4]], [10.0, 20.0], k=2, inverse_distance=1).predict([1]) == pytest.approx(12.5)
    labels, shares = Model([[0], [1], [2], [3]], ["b", "a", "b", "b"], k=4).shares([[0]])
    assert labels.tolist() == ["a", "b"] and shares.tolist() == [[0.25, 0.75]]
    labels, shares = Model([[0], [1], [2], [3]], [10, 9, 10, 10], k=4, combine="vote").shares([0])
    assert labels.tolist() == [9, 10] and shares.tolist() == [0.25, 0.75]


def test_changes_and_masks_answer_as_a_new_fit_and_leave_the_old_model(random):
    sites, queries = random.random((400, 3)), random.random((50, 3))
    old = Model(sites[:300])
    mask = random.random(400) < 0.5
    changed = old.with_added(sites[300:]).without(np.arange(100)).among(mask)
    mask[:100] = False
    kept = np.flatnonzero(mask)
    for model in changed, pickle.loads(pickle.dumps(changed)):
        assert np.array_equal(model.nearest(queries, 4)[0], kept[Model(sites[kept]).nearest(queries, 4)[0]])
        assert (model.size, model.count) == (400, len(kept)) and np.array_equal(model.mask, mask)
    assert np.array_equal(old.nearest(queries)[0], Model(sites[:300]).nearest(queries)[0])


def test_pairs_and_counts():
    model = Model([[0], [1], [3], [1]])
    pairs = model.within([[0.75], [9], [3]], 1)
    assert [part.tolist() for part in pairs] == [[0, 3, 3, 4], [1, 3, 0, 2], [0.25, 0.25, 0.75, 0]]
    assert model.count_within([[0.75], [9]], 1).tolist() == [3, 0]
    own = model.sample_pairs_within(1)
    assert list(zip(own.queries, own.rows)) == [(0, 1), (0, 3), (1, 3)]
    assert model.nearest_others()[0].ravel().tolist() == [1, 3, 1, 1]


def test_an_audit_counts_ties_exactly():
    audit = Model([[0], [1], [1], [5]]).audit([[0], [0], [0], [0]], [[0, 1], [0, 2], [0, 3], [0, -1]])
    assert (audit.right, audit.other_member, audit.wrong) == (1, 1, 2)
    assert (audit.recall, audit.least_recall) == (0.75, 0.5)
    assert [(miss.query, miss.given_row) for miss in audit.worst] == [(3, -1), (2, 3)]


def test_the_command_line_shares_the_model_file(tmp_path, monkeypatch):
    def command(*arguments):
        return subprocess.run([ROOT / "vornet", *arguments, "--quiet"], check=True, stdout=subprocess.PIPE).stdout

    Model(LINE)
    monkeypatch.chdir(tmp_path)  # After Java has started.
    Path("towns.csv").write_text("x,y,zip\n0,0,00501\n4,0,10001\n")
    command("fit", "towns.csv", "-o", "towns.vornet")
    assert Model.load("towns.vornet").predict_text([1, 1]) == "00501"
    Model(pd.DataFrame({"x": [0, 4], "y": [0, 0]}), {"soil": ["clay", "sand"]}).save("soil.vornet")
    assert command("predict", "soil.vornet", "towns.csv").endswith(b",sand\n")
    command("fit", "towns.csv", "--by", "zip", "--coords", "x", "-o", "joined.vornet")
    with pytest.raises(ValueError, match="joined.vornet was fitted with --by"):
        Model.load("joined.vornet")


def test_files_that_are_no_models(tmp_path):
    with pytest.raises(FileNotFoundError):
        Model.load(tmp_path / "absent")
    (tmp_path / "notes").write_text("no model")
    with pytest.raises(ValueError, match="notes"):
        Model.load(tmp_path / "notes")
    with pytest.raises(OSError):
        Model(LINE).save(tmp_path / "absent" / "model")


@pytest.mark.parametrize(
    "call, message",
    [
        (lambda: Model(LINE, metric="manhattan"), "metric must be one of euclidean"),
        (lambda: Model(LINE, [1.0, 2.0]), "2"),
        (lambda: Model(np.empty((0, 1)), [1.0]), "no sites"),
        (lambda: Model(LINE, [1, "a", 2]), "int and str"),
        (lambda: Model([[1j]]), "complex"),
        (lambda: Model(LINE).predict([0]), "no values"),
        (lambda: Model(LINE).among([0, 1, 1]), "3 booleans"),
        (lambda: Model(LINE).without([True, False, True]), "row numbers"),
        (lambda: Model(LINE).without([2**32]), "no row"),
        (lambda: Model(LINE).without([3]), "3"),
        (lambda: Model(LINE, [1, 2, 3]).with_added([[4]], [0.5]), "type int"),
        (lambda: Model(LINE, [1, 2, 3]).with_added([[4]]), "value columns"),
    ],
)
def test_refusals_name_their_cause(call, message):
    with pytest.raises(ValueError, match=message):
        call()
