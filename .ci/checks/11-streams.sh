#!/usr/bin/env bash
# What only a real process shows: a small heap, an interrupt, a closed pipe and a full disk.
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

for limit in --k=40 --within=100; do
  last=$(rows 500000 1.25,3.5 | JAVA_OPTS=-Xmx256m ./vornet nearest --quiet examples/samples.csv - $limit | tail -n 1)
  [[ $last == 499999,40,* ]] || fail "20 million pairs by $limit in a heap of 256 MB ended with: $last"
done

rows 3000000 1,2,3,4,5 >"$scratch/large.csv"

# The signal comes as soon as the model's file, under whatever name, has bytes in it.
mkdir "$scratch/fit"
./vornet fit --quiet "$scratch/large.csv" -o "$scratch/fit/large.vornet" &
shopt -s dotglob
until for staged in "$scratch"/fit/*; do [[ -s $staged ]]; done; do
  kill -0 $! || fail "fit ended without writing"
done
kill -TERM $!
status=0
wait $! || status=$?
left=$(ls -A "$scratch/fit")
if [[ $left == large.vornet ]]; then
  ./vornet info --quiet "$scratch/fit/large.vornet" >/dev/null || fail "an interrupted fit left half a model"
  not_checked "an interrupted fit: it was done before the signal came"
else
  [[ $status == 143 && -z $left ]] || fail "an interrupted fit gave $status and left: $left"
fi

status=0
JAVA_OPTS=-Xmx64m ./vornet info "$scratch/large.csv" 2>"$scratch/err" || status=$?
[[ $status == 2 && $(<"$scratch/err") == *-Xmx* ]] || fail "samples past the heap gave $status: $(<"$scratch/err")"

rows 200000 1,2 >"$scratch/queries.csv"
predict "$scratch/queries.csv" 2>"$scratch/err" | head -n 1 >/dev/null || fail "a closed pipe is an error"
! grep -v 'incubator module' "$scratch/err" || fail "a closed pipe is not quiet"

./vornet nearest --quiet examples/samples.csv "$scratch/queries.csv" --k 9 | head -n 1 >/dev/null ||
  fail "a closed pipe is an error for nearest"

if [[ -w /dev/full ]]; then
  status=0
  predict examples/queries.csv >/dev/full 2>"$scratch/err" || status=$?
  [[ $status == 2 && $(<"$scratch/err") == *"cannot write"* ]] || fail "a full disk gave $status: $(<"$scratch/err")"
else
  not_checked "a full disk: there is no /dev/full"
fi
echo "streams, an interrupt, a closed pipe and a full disk behave"
