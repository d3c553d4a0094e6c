#!/usr/bin/env bash
# Exported graphs give Vornet's answers in ONNX Runtime on optdigits, pendigits and meuse.
set -euo pipefail
cd "$(dirname "$0")/../.."

report=verify/target/surefire-reports/org.vornet.verify.OnnxSharedCheck.txt
rm -f "$report"
mvn --batch-mode --quiet -Dquick --projects verify --also-make test \
  -Dtest=OnnxSharedCheck -Dsurefire.failIfNoSpecifiedTests=false
grep 'Tests run: [1-9]' "$report"
