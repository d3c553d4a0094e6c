#!/usr/bin/env bash
# What only a real process shows: a small heap, a closed pipe and a full disk.
set -euo pipefail
source .ci/common.sh

predict() {
  ./vornet predict --quiet examples/samples.csv "$@"
}

# rows N TEXT: N lines.
rows() {
  head -n "$1" < <(yes "$2")
}

./vornet --version

last=$(rows 20000000 1.25,3.5 | JAVA_OPTS=-Xmx256m predict - | awk 'END { print NR, $0 }')
[[ $last == "20000001 1.25,3.5,935" ]] || fail "20 million rows in a heap of 256 MB ended with: $last"

rows 3000000 1,2,3,4,5 >"$scratch/large.csv"
status=0
JAVA_OPTS=-Xmx64m ./vornet info "$scratch/large.csv" 2>"$scratch/err" || status=$?
[[ $status == 2 && $(<"$scratch/err") == *-Xmx* ]] || fail "samples past the heap gave $status: $(<"$scratch/err")"

rows 200000 1,2 >"$scratch/queries.csv"
predict "$scratch/queries.csv" 2>"$scratch/err" | head -n 1 >/dev/null || fail "a closed pipe is an error"
! grep -v 'incubator module' "$scratch/err" || fail "a closed pipe is not quiet"

if [[ -w /dev/full ]]; then
  status=0
  predict examples/queries.csv >/dev/full 2>"$scratch/err" || status=$?
  [[ $status == 2 && $(<"$scratch/err") == *"cannot write"* ]] || fail "a full disk gave $status: $(<"$scratch/err")"
else
  not_checked "a full disk: there is no /dev/full"
fi
echo "streams, a closed pipe and a full disk behave"
