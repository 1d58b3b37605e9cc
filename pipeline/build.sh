#!/bin/sh
# Builds pipeline/target/subdiff.jar and its class archive. `make build` runs it when needed.
set -eu
maven=${MAVEN:-mvn}

fail() {
  printf 'subdiff: %s\n' "$1" >&2
  exit 1
}

javac=${JAVA_HOME:+$JAVA_HOME/bin/}javac
command -v "$javac" >/dev/null ||
  fail "building needs a JDK, and $javac is missing; install JDK 17 or later, or set JAVA_HOME"
version=$("$javac" -version 2>&1 | sed -n 's/^javac //p')
case ${version%%[!0-9]*} in
  [0-9] | 1[0-6]) fail "building needs JDK 17 or later, but $javac is $version; set JAVA_HOME" ;;
esac
command -v "${maven%% *}" >/dev/null ||
  fail "building needs Apache Maven, and $maven is missing; install Maven 3.8 or later"

echo 'Building subdiff; the first time, Maven downloads its libraries.' >&2
mkdir -p pipeline/target
log=pipeline/target/build.log
# A build is over before the optimising compiler would pay for itself.
export MAVEN_OPTS="-XX:TieredStopAtLevel=1 ${MAVEN_OPTS-}"
if ! $maven -B -q -Dmaven.test.skip=true package >"$log" 2>&1; then
  cat "$log" >&2
  fail "the build failed; Maven's messages are above"
fi
pipeline/archive.sh bin/subdiff pipeline/target
