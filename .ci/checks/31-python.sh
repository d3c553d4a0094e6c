#!/usr/bin/env bash
# The Python recipe runs its example, agrees with brute force and copies no queries.
set -euo pipefail
cd "$(dirname "$0")/../.."
source .ci/common.sh

for python in python3 /usr/bin/python3 ''; do
  if [[ ! $python ]]; then
    not_checked "examples/from_python.py: JPype and NumPy are not installed"
    exit
  fi
  if "$python" -c 'import jpype, numpy' 2>/dev/null; then
    break
  fi
done

./vornet --version >/dev/null
"$python" examples/from_python.py target/app/lib >"$scratch/printed"
diff - "$scratch/printed" <<'TEXT' || fail "examples/from_python.py printed something else"
rain: [31.0, 20.0]
rows: [[2, 0], [1, 2]]
distances: [[1.0, 3.0], [3.0, 4.12]]
TEXT

PYTHONPATH=examples "$python" -B - <<'PYTHON' || fail "examples/from_python.py"
import tracemalloc
from pathlib import Path

import from_python as vornet
import numpy as np

vornet.start(Path("target/app/lib"))
random = np.random.default_rng(1)
sites, queries = random.integers(0, 50, (300, 3)), random.integers(0, 50, (2000, 3))
squares = np.square(queries[:, None] - sites).sum(axis=2)
order = np.argsort(squares, axis=1, kind="stable")[:, :4]
model = vornet.builder(sites, 2.0 * np.arange(len(sites))).fit()
for form in queries, queries.astype("f8"), queries.astype("f4"), queries.astype(">f8"), np.asfortranarray(queries, "f8"):
    rows, distances = vornet.nearest(model, form, 4)
    assert np.array_equal(rows, order)
    assert np.allclose(np.square(distances), np.take_along_axis(squares, order, axis=1))
    assert np.array_equal(vornet.predict(model, form), 2.0 * order[:, 0])
assert vornet.predict(model, np.empty((0, 3))).shape == (0,)

for real in np.float64, np.float32:
    large = np.zeros((100_000, 3), real)
    tracemalloc.start()
    wrapped = vornet.points(large, 3)
    assert tracemalloc.get_traced_memory()[1] < large.nbytes / 10
    tracemalloc.stop()
    large[:] = sites[7]  # Java sees a later change only if it has no copy.
    values = np.empty(len(large))
    model.predict(wrapped, vornet.shared(values))
    assert np.all(values == 14)
PYTHON
echo "the Python recipe: equal to brute force, and with no copy of the queries"
