#!/bin/sh
# Makes artifacts/envprobe-VERSION-SYSTEM.tar.gz, which runs on a machine of this kind that has no .NET.
set -eu

[ $# = 0 ] || { echo "usage: scripts/package.sh" >&2; exit 2; }
cd -- "$(dirname -- "$0")/.."
# shellcheck source=scripts/publish.sh
. scripts/publish.sh
can_link || { echo "package.sh: a C linker is needed: install clang or gcc, with the C library's headers." >&2; exit 1; }

tree=artifacts/package-tree
rm -rf "$tree"
mkdir -p "$tree/bin" "$tree/lib" "$tree/share/man/man1" "$tree/share/doc/envprobe"
publish "$tree/lib/envprobe" false
ln -s ../lib/envprobe/envprobe "$tree/bin/envprobe"
cp docs/envprobe.1 "$tree/share/man/man1"
cp README.md "$tree/share/doc/envprobe"

name=$("$tree/bin/envprobe" --version | tr ' ' -)-$(uname -sm | tr 'A-Z ' 'a-z-')
rm -rf "artifacts/$name"
mv "$tree" "artifacts/$name"
tar -czf "artifacts/$name.tar.gz" -C artifacts "$name"
rm -rf "artifacts/$name"
echo "artifacts/$name.tar.gz"
