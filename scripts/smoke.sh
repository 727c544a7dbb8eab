#!/bin/sh
# Tries an installed Envprobe in this system's own bash and zsh, where the whole test suite cannot run.
# usage: scripts/smoke.sh EXECUTABLE
# The commands in single quotes are expanded by the shells that run them.
# shellcheck disable=SC2016
set -eu

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

for shell in bash zsh; do
    mkdir -p "$work/$shell/run"
    actual=$(cd "$work/$shell"; env -i HOME="$PWD" TMPDIR="$PWD/run" PATH=/usr/bin:/bin "$shell" -c '
        export DYLD_LIBRARY_PATH=/kept
        eval "$("$1" config hook "$0")"
        ep diff
        ep +PATH /one; ep CC=clang | cat; ep save -q s; ep undo
        echo "${CC-unset} $(ep list)"
        ep -PATH /one; ep load -q s; echo "$CC $PATH"
        epc plugins new heuristic dirs >/dev/null; ep +MY_DIRS /a; ep +MY_DIRS /b; echo "$MY_DIRS"
        ep exec s -- printenv CC
    ' "$shell" "$1" 2>&1 || :; ls "$work/$shell/run")
    expected=$(printf '%s\n' 'unset s' 'clang /one:/usr/bin:/bin' '/b:/a' clang)
    [ "$actual" = "$expected" ] || { printf 'In %s, expected:\n%s\nbut got:\n%s\n' "$shell" "$expected" "$actual" >&2; exit 1; }
done
echo "Envprobe works in bash and zsh."
