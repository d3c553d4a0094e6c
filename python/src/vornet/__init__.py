"""Exact nearest neighbours.

`KDTree` stands in for SciPy's, `vornet.sklearn` has scikit-learn's estimators, and `Model` has all the rest.
"""
from ._audit import Audit, Miss
from ._kdtree import KDTree
from ._model import Model
from ._searches import Pairs

__all__ = ["Audit", "KDTree", "Miss", "Model", "Pairs"]
