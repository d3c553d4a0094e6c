#!/usr/bin/env bash
# The tests that need more than a JDK. Those on ../shared try the hard cases, the published accuracies of public data
# sets, public sample files, and exported graphs in ONNX Runtime. The pictures need a font.
set -euo pipefail
source .ci/common.sh
needs_shared "public data and pictures"

tests=(org.vornet.geometry.HardCasesSharedCheck
  org.vornet.io.FormatsSharedCheck
  org.vornet.parquet.ParquetSharedCheck
  org.vornet.cli.RealDataSharedCheck
  org.vornet.cli.PicturesCheck
  org.vornet.verify.OnnxSharedCheck)

# The classes are those of `mvn verify`, which other checks are reading. These tests run long enough to want all of C2.
rm -f ./*/target/surefire-reports/*Check.txt
mvn --batch-mode --quiet -Dquick -Dmaven.main.skip --projects cli,verify --also-make compile surefire:test \
  -Dlight.flags=--add-modules=jdk.incubator.vector -Dvornet.shared="$PWD/../shared" \
  -Dtest="$(IFS=, && echo "${tests[*]}")" -Dsurefire.failIfNoSpecifiedTests=false
for test in "${tests[@]}"; do
  grep 'Tests run: [1-9].*Skipped: 0' ./*/target/surefire-reports/"$test.txt" || fail "$test did not run in full"
done
