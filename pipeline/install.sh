#!/bin/sh
# Usage: install.sh PREFIX DESTDIR
# Copies the built program into place. `make install` runs it. docs/install.md has the layout.
set -eu
umask 022

refuse() {
  printf 'subdiff: %s\n' "$1" >&2
  exit 2
}

# put MODE FOLDER FILE... installs the files. A program that is running keeps the old ones.
put() {
  mode=$1
  folder=$2
  shift 2
  mkdir -p "$folder"
  install -m "$mode" "$@" "$folder"
}

# put_tree FOLDER TREE installs the tree, without what running its cases and scripts has left.
put_tree() {
  find "$2" \( -name results -o -name __pycache__ -o -name '.*' \) -prune -o -type f -print |
    while IFS= read -r file; do
      put 644 "$1/${file%/*}" "$file"
    done
}

# Only some shells expand the tilde in PREFIX=~/.local.
case $1 in
  '') refuse 'PREFIX is empty; name a folder, as in PREFIX=~/.local' ;;
  \~ | \~/*) prefix=$HOME${1#?} ;;
  /*) prefix=$1 ;;
  *) prefix=$PWD/$1 ;;
esac
case $prefix in
  *:*) refuse "Java cannot start from $prefix, whose name holds a colon; choose another PREFIX" ;;
esac
case $2 in
  '' | /*) root=$2$prefix ;;
  *) root=$PWD/$2$prefix ;;
esac
lib=$root/lib/subdiff
manual=$root/share/doc/subdiff

[ "$(cd "$root" 2>/dev/null && pwd -P)" != "$(pwd -P)" ] ||
  refuse "PREFIX is the source folder itself; choose another, as in PREFIX=~/.local"
for folder in "$lib" "$manual" "$root/bin"; do
  if ! mkdir -p "$folder" 2>/dev/null || [ ! -w "$folder" ]; then
    refuse "cannot write in $folder; choose another PREFIX, as in PREFIX=~/.local, or use sudo"
  fi
done

rm -f "$lib/subdiff.jsa"
put 644 "$lib" pipeline/target/subdiff.jar pipeline/subdiff.mk
put 755 "$lib" pipeline/archive.sh
put 644 "$lib/training" pipeline/training/*
put_tree "$lib" data
rm -rf "$lib/python/subdiff"
put 644 "$lib/python" python/pyproject.toml
put_tree "$lib" python/subdiff
put 644 "$manual" pipeline/THIRD-PARTY.txt CITATION.cff
find . -maxdepth 1 -name '*.md' -exec install -m 644 {} "$manual" ';'
put_tree "$manual" docs
# The pages link to these folders, as they lie in the checkout.
put_tree "$manual" bench
for folder in data python; do
  ln -sfn "../../../lib/subdiff/$folder" "$manual/$folder"
done
put 755 "$root/bin" bin/subdiff

# The build gathers in the jar the licences and notices that the libraries ship.
mkdir -p "$manual/third-party"
(cd "$manual/third-party" && "${JAVA_HOME:+$JAVA_HOME/bin/}jar" -xf "$lib/subdiff.jar" \
  META-INF/LICENSE META-INF/NOTICE && mv META-INF/* . && rmdir META-INF)

# A class archive holds only for a jar in its final place, so a staged one gets none.
if [ -z "$2" ]; then
  "$lib/archive.sh" "$root/bin/subdiff" "$lib"
  printf 'Installed %s\n' "$root/bin/subdiff"
fi
