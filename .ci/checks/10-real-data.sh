#!/usr/bin/env bash
# The hard cases under every strategy, the digits' published accuracies, meuse, the airports, and public sample files.
set -euo pipefail

reports=(io/target/surefire-reports/org.vornet.io.FormatsSharedCheck.txt
  parquet/target/surefire-reports/org.vornet.parquet.ParquetSharedCheck.txt
  cli/target/surefire-reports/org.vornet.cli.RealDataSharedCheck.txt)
rm -f "${reports[@]}"
mvn --batch-mode --quiet -Dquick --projects cli --also-make test \
  -Dtest=FormatsSharedCheck,ParquetSharedCheck,RealDataSharedCheck -Dsurefire.failIfNoSpecifiedTests=false
for report in "${reports[@]}"; do
  grep 'Tests run: [1-9]' "$report"
done
