"""An exact check of the neighbours that another tool gave."""
from typing import Any, NamedTuple

from ._arrays import Array, doubles, ints
from ._jvm import java_class


class Miss(NamedTuple):
    """The first wrong place in a query's answer. The distances are rounded, so they may look equal."""

    query: int
    given_row: int
    given_distance: float
    nearest_row: int
    nearest_distance: float


class Audit(NamedTuple):
    """How another tool's answers compare with the exact ones."""

    right: int
    """The queries whose answer is the first k members, in their order."""
    other_member: int
    """Those whose answer differs from that only among rows that are equally far."""
    wrong: int
    """Those whose answer is neither."""
    recall: float
    """The share of the k places of all queries that hold a distinct member, so that ties count exactly."""
    least_recall: float
    """The recall of the worst query."""
    fifth_percentile_recall: float
    """The 5th percentile of the queries' recalls."""
    worst: list[Miss]
    """The wrong answers that lie farthest beyond the right ones, worst first."""


def audit(model: Any, queries: Array, rows: Array, worst: int) -> Audit:
    """Checks one line of rows for each query."""
    with_k = model.toBuilder().k(rows.shape[1]).fit()
    found = java_class("org.vornet.model.Audit").of(with_k, doubles(queries), ints(rows), worst)
    return Audit(
        int(found.right()),
        int(found.otherMember()),
        int(found.wrong()),
        float(found.recall()),
        float(found.leastRecall()),
        float(found.recallPercentile(5)),
        [_miss(miss) for miss in found.worst()],
    )


def _miss(miss: Any) -> Miss:
    return Miss(
        int(miss.query()),
        int(miss.givenRow()),
        float(miss.givenDistance()),
        int(miss.nearestRow()),
        float(miss.nearestDistance()),
    )
