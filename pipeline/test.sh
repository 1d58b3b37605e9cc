#!/bin/sh
# Runs the JUnit tests, and prints their count or else what failed. `make test` runs it.
set -eu
log=pipeline/target/test.log

echo "Testing; Maven writes to $log." >&2
if ! ${MAVEN:-mvn} -B test >"$log" 2>&1; then
  grep '^\[ERROR\]' "$log" >&2 || tail -n 40 "$log" >&2
  exit 1
fi
awk -F '[:,] *' '/Tests run: [0-9]+,.*Skipped: [0-9]+$/ { run += $2; skipped += $8 }
  END { printf "Tests run: %d, Failures: 0, Errors: 0, Skipped: %d\n", run, skipped; exit !run }' \
  "$log"
