#!/usr/bin/env bash
# A new user's first minute: a clone of HEAD, an empty Maven repository and the README's first command.
set -euo pipefail
source .ci/common.sh

git clone --quiet "file://$PWD" "$scratch/a clone"
cd "$scratch/a clone"
export MAVEN_OPTS="${MAVEN_OPTS-} -Dmaven.repo.local=$scratch/repository"
command=$(sed -n 's/^\$ //; /^\.\/vornet / { p; q; }' README.md)
[[ $command ]] || fail "README.md has no ./vornet command"

builds() {
  cat "$scratch"/*.err | grep -c 'vornet: building' || true
}

# Two at once: one builds and the other waits for it.
bash -c "$command" >"$scratch/a.out" 2>"$scratch/a.err" &
status=0
bash -c "$command" >"$scratch/b.out" 2>"$scratch/b.err" || status=$?
wait $! || status=$?
[[ $status == 0 ]] || fail "$command: $(cat "$scratch"/*.err)"
[[ $(head -1 "$scratch/a.out") == *predicted_* ]] || fail "$command printed: $(<"$scratch/a.out")"
cmp "$scratch/a.out" "$scratch/b.out"

[[ -d $scratch/repository/info/picocli ]] || fail "the build did not use the empty repository"
for unwanted in org/apache/spark com/microsoft/onnxruntime org/duckdb org/vornet; do
  [[ ! -e $scratch/repository/$unwanted ]] || fail "the first use put $unwanted in the Maven repository"
done

(cd / && "$scratch/a clone/vornet" --help) >/dev/null 2>"$scratch/c.err"
[[ $(builds) == 1 ]] || fail "three runs made $(builds) builds"

echo 'not Java' >>cli/src/main/java/org/vornet/cli/Vornet.java
if ./vornet --help >/dev/null 2>"$scratch/d.err"; then
  fail "an old build ran after the sources changed"
fi
grep -q 'the build failed' "$scratch/d.err" || fail "$(<"$scratch/d.err")"
echo "$command works in a new clone, after fetching $(du -sm "$scratch/repository" | cut -f1) MB"
