#!/bin/sh
# Usage: archive.sh LAUNCHER FOLDER_OF_ITS_JAR
# Records the classes that typical cases load in subdiff.jsa, from which Java starts faster.
# The archive holds only for that jar in that place. The program works without one.
set -eu
training=$(dirname "$0")/training
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

rm -f "$2/subdiff.jsa"
# The archive is static: made from a list of classes, by a process that runs none of them. In one
# dumped when the training run exits, methods that were waiting for the compiler then are never
# compiled again. Java would crash on half an archive, so it gets its name only when it is whole.
dump="-Xshare:dump -XX:SharedClassListFile=$scratch/classes"
if SUBDIFF_JAVA_OPTIONS="-XX:DumpLoadedClassList=$scratch/classes" \
  "$1" run "$training"/*.toml --results "$scratch" >"$scratch/log" 2>&1 &&
  SUBDIFF_JAVA_OPTIONS="$dump -XX:SharedArchiveFile=$scratch/subdiff.jsa" \
    "$1" >>"$scratch/log" 2>&1 &&
  cp "$scratch/subdiff.jsa" "$2/subdiff.jsa.tmp"; then
  mv "$2/subdiff.jsa.tmp" "$2/subdiff.jsa"
else
  cat "$scratch/log" >&2
  echo 'warning: there is no class archive, so subdiff will start more slowly' >&2
fi
