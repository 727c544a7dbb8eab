#!/bin/bash
# Runs the "$ " lines of a transcript under a release's own files and saved bash hook, and prints the transcript anew.
# usage: replay.bash RELEASE TRANSCRIPT   (with an empty HOME, and envprobe on PATH; from 2.1 on, under at-fixed-paths.sh)
release=$1 transcript=$2

# The release's files stand for these two with fixed paths.
program=$(command -v envprobe)
localize() { LC_ALL=C sed "s|/release/bin/envprobe|$program|g; s|/home/you|$HOME|g" "$1"; }

cp -R "$release/home/." "$HOME"
chmod -R go-w "$HOME"
cd || exit
find . -depth -name dot-git -execdir mv dot-git .git ';'

# From 2.2 on, an approval names its folder by inode and time of birth, which no copy keeps.
approvals=.local/share/envprobe/approvals.json
sed -n 's|^ *"\(/.*\)": "[0-9]*\.[0-9]*",*$|\1|p' "$approvals" 2>/dev/null | while IFS= read -r folder; do
    identity=$(stat -c '%i %.9W' "$folder" | sed 's/\.//; s/ 0*\([0-9]\)/.\1/')
    sed -i "s|\"$folder\": \"[0-9]*\.[0-9]*\"|\"$folder\": \"$identity\"|" "$approvals"
done

localize "$release/hooks/bash" >"$XDG_RUNTIME_DIR/hook"
export PATH=/usr/bin:/bin
# shellcheck source=/dev/null
. "$XDG_RUNTIME_DIR/hook"

# This one goes on where a shell of that release left off.
if [[ $transcript == */live-shell.txt ]]; then
    # The new shell has a state of its own if it has loaded start-up snapshots.
    rm -f "${__envprobe_folder:?}"/control.*
    for file in "$release"/shell/folder/*; do
        localize "$file" >"${__envprobe_folder:?}/${file##*/}"
    done
    if [[ -d $release/shell/records ]]; then
        install -D -m 600 -t "$XDG_RUNTIME_DIR/.envprobe-layers-$UID" "$release"/shell/records/*
    fi
    # shellcheck source=/dev/null
    . "$release/shell/variables.bash"
fi

while IFS= read -r -u 3 line; do
    [[ $line == '$ '* ]] || continue
    printf '%s\n' "$line"
    eval "${line#'$ '}" >"$XDG_RUNTIME_DIR/output" 2>&1 </dev/null
    exit_status=$?
    LC_ALL=C /usr/bin/env sed "s|$HOME|/home/you|g" "$XDG_RUNTIME_DIR/output"
    ((exit_status == 0)) || echo "[status $exit_status]"
done 3<"$transcript"
