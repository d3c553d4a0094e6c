#!/usr/bin/env bash
# The cells of the hard cases in ../shared, and what needs fonts: maps as PNG and the whole of `vornet paper`.
set -euo pipefail
cd "$(dirname "$0")/../.."

reports=(geometry/target/surefire-reports/org.vornet.geometry.HardCasesSharedCheck.txt
  cli/target/surefire-reports/org.vornet.cli.PicturesCheck.txt)
rm -f "${reports[@]}"
mvn --batch-mode --quiet -Dquick --projects cli --also-make test -Dvornet.shared="$PWD/../shared" \
  -Dtest='org.vornet.geometry.HardCasesSharedCheck,PicturesCheck' -Dsurefire.failIfNoSpecifiedTests=false
for report in "${reports[@]}"; do
  grep 'Tests run: [1-9].*Skipped: 0' "$report"
done
