#!/usr/bin/env bash
# `mvn deploy` from a copy of the sources into a folder: what it deploys, that the bytes are those of the checkout's own
# build, that a project elsewhere runs the README's Java example with it or with `mvn install`, and that its API is held.
set -euo pipefail
source .ci/common.sh

version=$(pom_value version)
release=$(pom_value api.release)
commit=
repository=$scratch/repository
deployed=$scratch/deployed/org/vornet
modules=(cli core export geometry index io langchain4j model parquet runtime simd spark)
internal=(export index runtime simd)

# Deploys as to a public repository, with made-up contacts and a key that lasts for this check. On its way, japicmp
# compares the jars with those of the release.
deploy() {
  local signing=(-Dgpg.skip)
  if command -v gpg >/dev/null; then
    export GNUPGHOME=$scratch/keys
    mkdir -m 700 "$GNUPGHOME"
    trap 'gpgconf --kill gpg-agent; rm -rf "$scratch"' EXIT
    gpg --batch --quiet --passphrase '' --quick-generate-key releaser@example.org ed25519
    signing=()
  else
    not_checked "the signatures of a release: gpg is not installed"
  fi
  TZ=Asia/Tokyo maven_in "$scratch/sources" "$repository" deploy "${signing[@]}" ${commit:+"-Dapi.repository=$scratch/released"} \
    -DaltDeploymentRepository="folder::file://$scratch/deployed" -Drelease.url=https://example.org/vornet \
    -Drelease.git=https://example.org/vornet.git -Drelease.developer=Releaser -Drelease.email=releaser@example.org
}

check_poms() {
  local pom element file
  for pom in "$deployed"/*/*/*.pom; do
    for element in '^  <name>Vornet' '^  <description>' '^  <url>https://example.org/vornet<' '<license>' '>Releaser<' \
      '>releaser@example.org<' '>scm:git:https://example.org/vornet.git<'; do
      grep -q "$element" "$pom" || fail "${pom##*/} lacks $element"
    done
    ! grep -E '<parent>|\$\{|junit' "$pom" | grep -v 'project.version' || fail "${pom##*/} does not stand alone"
  done
  for file in "$deployed"/*/*/*.{pom,jar}; do
    [[ ! ${GNUPGHOME-} ]] || gpg --batch --verify "$file.asc" "$file" 2>/dev/null || fail "${file##*/} has no good signature"
  done
  maven_in "$scratch/sources" "$repository" -Dquick --projects bom deploy -DaltDeploymentRepository="folder::file://$scratch/private"
  ! grep -E '<url>\$|<scm|<developer' "$scratch"/private/org/vornet/*/*/*.pom || fail "contacts that nobody gave were deployed"
  echo "each POM stands alone, and has what a public repository asks for"
}

check_artifacts() {
  local module name suffix
  diff <(printf 'vornet-%s\n' bom parent "${modules[@]}" | sort) <(cd "$deployed" && printf '%s\n' * | sort) ||
    fail "other artifacts were deployed than the published ones"
  for module in "${modules[@]}"; do
    name=vornet-$module-$version
    for suffix in .jar -sources.jar -javadoc.jar; do
      cmp "$module/target/$name$suffix" "$deployed/vornet-$module/$version/$name$suffix" ||
        fail "$name$suffix is missing or not reproducible"
    done
    [[ $(jar --describe-module --file "$module/target/$name.jar") == *"org.vornet.$module@$version "* ]] ||
      fail "$name.jar is not the module org.vornet.$module"
    grep -q ">vornet-$module<" "$deployed/vornet-bom/$version/vornet-bom-$version.pom" || fail "the BOM lacks $module"
  done
  cmp {.,"$scratch/sources"}"/cli/target/vornet-$version.zip" || fail "the archive is not reproducible"
  echo "${#modules[@]} modules with sources and Javadoc, and the archive: the same bytes from two builds"
}

# readme_block LANGUAGE: the first such block from the README's Java example on.
readme_block() {
  sed -n '/^```java$/,$p' README.md | awk -v fence='```'"$1" '!inside { inside = $0 == fence; next } /^```/ { exit } 1'
}

build_consumer() {
  cp -r .ci/consumer "$scratch"
  mkdir "$scratch/consumer/src/main/java/example"
  cat >"$scratch/consumer/src/main/java/example/Main.java" <<JAVA
package example;
$(readme_block java | grep '^import ')
public class Main {
    public static void main(String[] arguments) throws Exception {
        $(readme_block java | grep -v '^import ')
        System.err.println("kernels: " + VoronoiModel.kernels());
    }
}
JAVA
  # Once with what the README's `mvn install` leaves, and once with nothing of Vornet's but the deployed folder.
  borrow_repository "$scratch/installed"
  maven_in "$scratch/sources" "$scratch/installed" -Dquick -Dmaven.main.skip --projects model,bom --also-make install
  maven_in "$scratch/consumer" "$scratch/installed" -Dvornet.version="$version" -Dvornet.repository="file://$scratch/none" compile
  rm -r "$scratch/consumer/target"
  borrow_repository "$scratch/fetched"
  maven_in "$scratch/consumer" "$scratch/fetched" -Dvornet.version="$version" -Dvornet.repository="file://$scratch/deployed" \
    compile dependency:copy-dependencies
  diff <(printf "vornet-%s-$version.jar\n" core index model runtime simd) <(ls "$scratch/consumer/target/dependency") ||
    fail "vornet-model brings other jars than its own four"
}

# run_consumer JDK KERNELS OPTION...
run_consumer() {
  (cd "$scratch/consumer/target" && "$1/bin/java" "${@:3}") >"$scratch/out" 2>"$scratch/err" ||
    fail "the example failed with $*: $(<"$scratch/err")"
  [[ -s $scratch/out ]] || fail "the example printed nothing"
  diff <(readme_block text) "$scratch/out" || fail "the example's output is not the README's with $*"
  grep -q "^kernels: $2" "$scratch/err" || fail "other kernels ran with $*: $(<"$scratch/err")"
}

check_consumer() {
  local release jdk path
  build_consumer
  for release in 17 25; do
    jdk=$(find_jdk $release)
    if [[ ! $jdk ]]; then
      not_checked "the README's example on JDK $release: none is installed"
      continue
    fi
    for path in '--class-path classes:dependency/* example.Main' '--module-path classes:dependency -m example/example.Main'; do
      read -ra options <<<"$path"
      run_consumer "$jdk" scalar "${options[@]}"
      run_consumer "$jdk" vector --add-modules=jdk.incubator.vector "${options[@]}"
    done
    echo "the README's example on JDK $release: class path and module path, with and without the vector flag"
  done
  [[ -e $scratch/out ]] || fail "neither JDK 17 nor JDK 25 is installed"
}

# The release is the commit that gave api.release its value. It kept the API of the one before, so that is held too.
build_release() {
  if [[ $(git rev-parse --is-shallow-repository) == true ]]; then
    not_checked "the API against release $release: this clone lacks the history"
    return
  fi
  commit=$(git log -1 --format=%h -S"<api.release>$release<" -- pom.xml)
  [[ $commit ]] || fail "no commit sets api.release to $release"
  mkdir "$scratch/release"
  git archive "$commit" | tar -xf - -C "$scratch/release"
  borrow_repository "$scratch/released"
  maven_in "$scratch/release" "$scratch/released" -Dquick --projects '!bench,!python,!verify' install
}

check_api_was_compared() {
  local module
  [[ $commit ]] || return 0
  for module in "${modules[@]}"; do
    [[ " ${internal[*]} " == *" $module "* || ! -d $scratch/release/$module ]] ||
      compgen -G "$scratch/sources/$module/target/japicmp/*.diff" >/dev/null || fail "japicmp passed over $module"
  done
  echo "the API of release $release (commit $commit) is kept"
}

check_api_break_is_refused() {
  sed -i.old 's/public boolean isArithmetic/boolean isArithmetic/' \
    "$scratch/sources/core/src/main/java/org/vornet/core/TieRule.java"
  if maven_in "$scratch/sources" "$repository" -Dquick -Dapi.repository="$repository" -Dapi.release="$version" \
    --projects core verify >"$scratch/api.log"; then
    fail "japicmp let a public method be hidden"
  fi
  grep -q 'isArithmetic():METHOD_LESS_ACCESSIBLE' "$scratch/api.log" || fail "$(<"$scratch/api.log")"
  echo "japicmp refuses a build that hides a public method"
}

copy_sources "$scratch/sources"
borrow_repository "$repository"
unset GNUPGHOME
build_release
deploy
check_api_was_compared
check_artifacts
check_poms
check_consumer
check_api_break_is_refused
