#!/usr/bin/env bash
# The archive that `mvn verify` packed, unpacked in a path with spaces and used from elsewhere.
set -euo pipefail
source .ci/common.sh
command -v unzip >/dev/null || { not_checked "the archive: unzip is not installed" && exit; }

version=$(pom_value version)
unzip -q "cli/target/vornet-$version.zip" -d "$scratch/my programs"
home="$scratch/my programs/vornet-$version"
mkdir "$scratch/bin" "$scratch/my data"
cp examples/samples.csv "$scratch/my data/the sämples.csv"
cp examples/queries.csv "$scratch/my data/*.csv"
ln -s "../my programs/vornet-$version/bin/vornet" "$scratch/bin/relative"
ln -s "$scratch/bin/relative" "$scratch/bin/vornet"
cd "$scratch/my data"
export PATH=$scratch/bin:$PATH

predict() {
  vornet predict 'the sämples.csv' '*.csv' --quiet
}

# refuses MESSAGE: predict must exit with 2 and say so.
refuses() {
  local status=0
  predict 2>"$scratch/err" || status=$?
  [[ $status == 2 && $(<"$scratch/err") == *"$1"* ]] || fail "exit $status, and no '$1' in: $(<"$scratch/err")"
}

expected=$("$home/bin/vornet" predict "$home/examples/samples.csv" "$home/examples/queries.csv" --quiet)
[[ $expected == *predicted_* ]] || fail "predict printed: $expected"
[[ $(LC_ALL=C predict) == "$expected" ]] || fail "predict differs through two links, in the C locale"

# The main job from Parquet to Parquet. Read back, its predictions stand beside those of the job on CSV.
predict_parquet() {
  vornet predict "$home/examples/samples.parquet" "$home/examples/queries.parquet" -o 'the öutput.parquet' --quiet &&
    vornet predict 'the sämples.csv' 'the öutput.parquet' --quiet | sed 's/,[^,]*$//'
}

for release in 17 25; do
  jdk=$(find_jdk $release)
  [[ $jdk ]] || { not_checked "the archive on JDK $release: none is installed" && continue; }
  [[ $(JAVA_HOME=$jdk JAVA_OPTS='-showversion -XX:+UseSerialGC -Xmx64m -Xlog:gc+init:stderr' predict 2>"$scratch/err") == "$expected" ]] ||
    fail "predict differs on JDK $release: $(<"$scratch/err")"
  grep -q "version \"$release" "$scratch/err" || fail "JAVA_HOME was not honoured"
  grep -q 'Heap Max Capacity: 64M' "$scratch/err" || fail "JAVA_OPTS was not honoured"
  [[ $(JAVA_HOME=$jdk predict_parquet 2>"$scratch/err") == "$expected" ]] ||
    fail "predict differs on Parquet, on JDK $release: $(<"$scratch/err")"
  ! grep -v 'incubator modules' "$scratch/err" || fail "Parquet gives warnings on JDK $release"
done

mkdir -p "$scratch/old java/bin"
printf '#!/bin/sh\necho %s >&2\n' "'openjdk version \"1.8.0_402\"'" >"$scratch/old java/bin/java"
chmod +x "$scratch/old java/bin/java"
JAVA_HOME="$scratch/old java" refuses "Java 17 or newer is needed, but $scratch/old java/bin/java is Java 1.8.0_402"
echo 'JAVA_VERSION="11.0.22"' >"$scratch/old java/release"
JAVA_HOME="$scratch/old java" refuses "is Java 11.0.22"
JAVA_HOME=$scratch/nothing refuses "has no bin/java"

# completes LINE WORD: pressing Tab after LINE must offer WORD.
completes() {
  # shellcheck disable=SC2016 # The inner shell expands these.
  bash -c 'source "$1"; COMP_LINE=$2; COMP_WORDS=($2); COMP_CWORD=$((${#COMP_WORDS[@]} - 1))
    _complete_vornet; printf "%s\n" "${COMPREPLY[@]}"' _ "$home/completion/vornet.bash" "$1" 2>/dev/null |
    grep -qx -e "$2" || fail "completion does not offer $2 after $1"
}
completes 'vornet pre' predict
completes 'vornet predict --stra' --strategy

for command in '' $(sed -n 's/^function _picocli_vornet_\([a-z]*\)().*/\1/p' "$home/completion/vornet.bash"); do
  [[ $command == help || $(vornet ${command:+"$command"} --help 2>/dev/null) == *Example*"vornet $command"* ]] ||
    fail "vornet $command --help has no example"
done

grep -q $'org.vornet.cli.Vornet %\\*\r$' "$home/bin/vornet.bat" || fail "vornet.bat is missing or lacks CRLF line ends"
for jar in "$home"/lib/*.jar; do
  name=${jar##*/}
  [[ $name == vornet-* ]] || grep -q "^${name%-*} " "$home/THIRD-PARTY.txt" || fail "THIRD-PARTY.txt lacks $name"
done
while read -r name _; do
  compgen -G "$home/lib/$name-[0-9]*.jar" >/dev/null || fail "THIRD-PARTY.txt lists $name, which is not shipped"
done < <(grep '^[a-z].*https://' "$home/THIRD-PARTY.txt")

# JDK 17 passes over saved classes whose jar has a space in its path.
mv "$home" "$scratch/moved"
JAVA_OPTS=-Xlog:class+load "$scratch/moved/bin/vornet" info "$scratch/moved/examples/samples.csv" >"$scratch/out" 2>&1
grep -q 'VoronoiModel source: shared objects file' "$scratch/out" || fail "saved classes were not used after a move"
echo "the archive runs from a path with spaces and through links, reads and writes Parquet, and completes its commands"
