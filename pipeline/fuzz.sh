#!/bin/sh
# Usage: fuzz.sh SECONDS SEED
# Feeds damaged meshes, series and formulas to their readers, in a small heap. `make fuzz` runs it.
set -eu
for number; do
  case $number in
    '' | *[!0-9]* | ??????????*)
      printf "subdiff: FUZZ_SECONDS and FUZZ_SEED must be whole numbers below 10^9, not '%s'\n" \
        "$number" >&2
      exit 2
      ;;
  esac
done

${MAVEN:-mvn} -B -q test-compile dependency:build-classpath \
  -Dmdep.outputFile=target/test.classpath >&2
cd pipeline
exec "${JAVA_HOME:+$JAVA_HOME/bin/}java" -ea -Xmx512m \
  -cp "target/test-classes:target/classes:$(cat target/test.classpath)" subdiff.fuzz.Fuzz "$@"
