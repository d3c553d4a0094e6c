#!/usr/bin/env bash
# The formatters and linters of the code that is not Java.
set -euo pipefail
source .ci/common.sh

mapfile -t python < <(git ls-files '*.py')
mapfile -t typed < <(git ls-files '*.py' ':!python/tests')
mapfile -t cpp < <(git ls-files '*.cpp')
mapfile -t shell < <(git grep -lE '^#!(/bin/sh|/usr/bin/env bash)$|^# shellcheck shell=')

lint() {
  if command -v "$1" >/dev/null; then
    "$@" || fail "$1"
  else
    not_checked "$1 on the scripts: it is not installed"
  fi
}

lint black --quiet --check --diff --line-length 120 "${python[@]}"
lint flake8 --max-line-length 120 --extend-ignore E203 "${python[@]}"
lint mypy --disallow-untyped-defs --ignore-missing-imports --no-site-packages --cache-dir /dev/null "${typed[@]}"
lint clang-format --dry-run --Werror --style '{BasedOnStyle: Google, ColumnLimit: 120}' "${cpp[@]}"
lint shellcheck --external-sources "${shell[@]}"
