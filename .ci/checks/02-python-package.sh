#!/usr/bin/env bash
# The Python package: a wheel built from a Git URL, then its tests in new environments with that clone deleted. They run on
# Debian's libraries where those are installed, and on conda-forge's newest where micromamba is.
set -euo pipefail
source .ci/common.sh
export PYTHONDONTWRITEBYTECODE=1 PIP_DISABLE_PIP_VERSION_CHECK=1 PIP_ROOT_USER_ACTION=ignore

debian=$scratch/debian/bin/python
newest=$scratch/newest/bin/python
pythons=()

if /usr/bin/python3 -c 'import setuptools, jpype, pandas, pip, pytest, sklearn, wheel' 2>/dev/null; then
  /usr/bin/python3 -m venv --without-pip --system-site-packages "$scratch/debian"
  pythons+=("$debian")
else
  not_checked "the Python package on Debian's libraries: install python3-{jpype,pandas,pip,pytest,sklearn,wheel}"
fi
if command -v micromamba >/dev/null; then
  micromamba create --quiet --yes --prefix "$scratch/newest" --channel conda-forge \
    python=3.13 flake8 jpype1 mypy pandas pip pytest scikit-learn setuptools wheel
  pythons+=("$newest")
  git ls-files -z '*.py' | xargs -0 "$newest" -m flake8 --max-line-length 120 --extend-ignore E203 || fail flake8
  "$newest" -m mypy --config-file python/pyproject.toml --cache-dir /dev/null python/src/vornet || fail mypy
else
  not_checked "the Python package on the newest libraries, and its types: micromamba is not installed"
fi
[[ ${pythons[0]-} ]] || exit 0

copy_sources "$scratch/clone"
git -C "$scratch/clone" init --quiet
git -C "$scratch/clone" add --all
git -C "$scratch/clone" -c user.name=CI -c user.email=ci@example.org commit --quiet --message 'The working tree'
"${pythons[0]}" -m pip wheel --quiet --no-index --no-deps --no-build-isolation --no-cache-dir --wheel-dir "$scratch" \
  "git+file://$scratch/clone#subdirectory=python"
rm -rf "$scratch/clone"

for python in "${pythons[@]}"; do
  "$python" -m pip install --quiet --no-index --no-deps --ignore-installed "$scratch"/vornet-*.whl
  "$python" -m pytest --quiet -p no:cacheprovider python || fail "the tests on $python"
done
