#!/bin/sh
# Packs an installation as a tarball that works wherever it is unpacked. `make dist` runs it.
set -eu
version=$(bin/subdiff --version)
name=subdiff-${version#subdiff }
tarball=pipeline/target/$name.tar.gz
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

pipeline/install.sh "/$name" "$scratch"
set --
case $(tar --version) in *GNU*) set -- --owner=0 --group=0 --sort=name ;; esac
tar "$@" -czf "$scratch/tarball" -C "$scratch" "$name"
mv "$scratch/tarball" "$tarball"
echo "$tarball"
