# shellcheck shell=bash
# What .ci/run and its checks share. Source it from the root; $scratch is a folder that is removed on exit.

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

# A tenth less time for each build.
[[ ${MAVEN_OPTS-} ]] || export MAVEN_OPTS='-XX:+UseSerialGC -Xms1g -Xmn600m'

fail() {
  echo "FAILED: $*" >&2
  exit 1
}

# not_checked WHAT: says that something could not be checked here. .ci/run repeats it at its end.
not_checked() {
  echo "NOT CHECKED: $*" | tee -a "${NOT_CHECKED_LOG:-/dev/null}"
}

# needs_shared WHAT: ends a check, as not checked, where the folder of outside material is not beside the checkout.
needs_shared() {
  [[ -d ../shared ]] || { not_checked "$1: there is no ../shared" && exit; }
}

# find_jdk N: prints the home of JDK N, from JDKN_HOME, JAVA_HOME or the usual places, or nothing.
find_jdk() {
  local named=JDK$1_HOME home
  for home in "${!named-}" "${JAVA_HOME-}" /usr/lib/jvm/* /Library/Java/JavaVirtualMachines/*/Contents/Home; do
    if [[ -x $home/bin/javac ]] && grep -qs "^JAVA_VERSION=\"$1[.\"]" "$home/release"; then
      echo "$home"
      return
    fi
  done
}

# copy_sources FOLDER: copies the working tree without what Git ignores.
copy_sources() {
  mkdir -p "$1"
  git ls-files --cached --others --exclude-standard | grep -vxFf <(git ls-files --deleted) | tar -cf - -T - |
    tar -xf - -C "$1"
}

# borrow_repository FOLDER: makes a Maven repository that shares the user's downloads but none of Vornet's artifacts.
borrow_repository() {
  local entry
  mkdir -p "$1/org"
  for entry in ~/.m2/repository/* ~/.m2/repository/org/*; do
    case $entry in
      */repository/org | */org/vornet | *'*') ;;
      *) ln -s "$entry" "$1/${entry#~/.m2/repository/}" ;;
    esac
  done
}

# maven_in FOLDER REPOSITORY ARGUMENT...: a build without the tests and linters, which `mvn verify` has already run.
maven_in() (
  cd "$1" || exit
  mvn --batch-mode --quiet -Dmaven.repo.local="$2" -Dmaven.test.skip --activate-profiles '!checks' "${@:3}"
)

# pom_value NAME: the first element of that name in the root POM.
pom_value() {
  sed -n "/<$1>/ { s|.*<$1>\(.*\)</$1>.*|\1|p; q; }" pom.xml
}
