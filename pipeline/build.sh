#!/bin/sh
# Builds pipeline/target/subdiff.jar and its class archive, unless they are up to date.
# With --check, it only prints a word if they are not. The Makefile runs it.
set -eu
maven=${MAVEN:-mvn}
target=pipeline/target

fail() {
  printf 'subdiff: %s\n' "$1" >&2
  exit 1
}

is_current() {
  [ -f $target/built.mk ] && [ -f $target/subdiff.jar ] && [ -z "$(
    find pom.xml stages/pom.xml pipeline/pom.xml stages/src/main pipeline/src/main \
      -newer $target/built.mk
    # Maven, run by hand, replaces the jar, and so voids the archive.
    [ ! -f $target/subdiff.jsa ] || find $target/subdiff.jar -newer $target/subdiff.jsa
  )" ]
}

if [ "${1-}" = --check ]; then
  is_current || echo outdated
  exit 0
fi

javac=${JAVA_HOME:+$JAVA_HOME/bin/}javac
command -v "$javac" >/dev/null ||
  fail "building needs a JDK, and $javac is missing; install JDK 17 or later, or set JAVA_HOME"
version=$("$javac" -version 2>&1 | sed -n 's/^javac //p')
case ${version%%[!0-9]*} in
  [0-9] | 1[0-6]) fail "building needs JDK 17 or later, but $javac is $version; set JAVA_HOME" ;;
esac
command -v "${maven%% *}" >/dev/null ||
  fail "building needs Apache Maven, and $maven is missing; install Maven 3.8 or later"

mkdir -p $target
# Of two makes that start together, one builds and the other waits.
exec 9>$target/build.lock
flock 9 2>/dev/null || :
if is_current; then
  exit 0
fi

echo 'Building subdiff; the first time, Maven downloads its libraries.' >&2
# Removed, not overwritten, so that a program that is still running keeps its jar.
rm -f $target/built.mk $target/subdiff.jar
: >$target/started
# A build is over before the optimising compiler would pay for itself.
export MAVEN_OPTS="-XX:TieredStopAtLevel=1 ${MAVEN_OPTS-}"
if ! $maven -B -q -Dmaven.test.skip=true package >$target/build.log 2>&1; then
  cat $target/build.log >&2
  fail "the build failed; Maven's messages are above"
fi
pipeline/archive.sh bin/subdiff $target
# It bears the time of the start, so a source saved meanwhile counts as newer.
mv $target/started $target/built.mk
