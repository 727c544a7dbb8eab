#!/bin/sh
# Tries an installed Envprobe in this system's own bash and zsh, where the whole test suite cannot run.
# usage: scripts/smoke.sh [--no-plugins] EXECUTABLE   (users' plugins need the .NET runtime for its processor)
# The commands in single quotes are expanded by the shells that run them.
# shellcheck disable=SC2016
set -eu

make_list='epc plugins new heuristic dirs >/dev/null'
[ "$1" != --no-plugins ] || { make_list='epc set MY_DIRS --type path >/dev/null 2>&1'; shift; }

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

for shell in bash zsh; do
    mkdir -p "$work/$shell/run"
    actual=$(cd "$work/$shell"; env -i HOME="$PWD" TMPDIR="$PWD/run" PATH=/usr/bin:/bin ENVPROBE_QUIET=1 "$shell" -c '
        export DYLD_LIBRARY_PATH=/kept
        eval "$("$1" config hook "$0")"
        ep diff
        ep +PATH /one; ep CC=clang | cat; ep save -q s; ep undo
        echo "${CC-unset} $(ep list)"
        ep -PATH /one; ep load -q s; echo "$CC $PATH"
        eval "$2"; ep +MY_DIRS /a; ep +MY_DIRS /b; echo "$MY_DIRS"
        ep exec s -- printenv CC
        mkdir -p app/bin; cd app; ep +PATH bin; ep API_TOKEN=made-up; ep project save -q; cd ..
        echo "PORT=8000; export PORT" >app/env.sh; (cd app; ep project use --script env.sh 2>/dev/null)
        ep exec ./app -- printenv API_TOKEN PORT
    ' "$shell" "$1" "$make_list" 2>&1 || :; ls "$work/$shell/run")
    expected=$(printf '%s\n' 'unset s' 'clang /one:/usr/bin:/bin' '/b:/a' clang made-up 8000)
    [ "$actual" = "$expected" ] || { printf 'In %s, expected:\n%s\nbut got:\n%s\n' "$shell" "$expected" "$actual" >&2; exit 1; }
done
echo "Envprobe works in bash and zsh."
