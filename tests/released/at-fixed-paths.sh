#!/bin/sh
# Runs a command with FOLDER/home as /srv/home and FOLDER/run as /srv/run, in a mount namespace of its own.
# Approvals and records of layers hold hashes of absolute paths, so they open unchanged only where they were written.
# usage: at-fixed-paths.sh FOLDER COMMAND...
# shellcheck disable=SC2016
exec unshare --map-root-user --mount sh -ec '
    mount --bind "$0" /srv
    cd /srv/home
    exec env -u OLDPWD HOME=/srv/home XDG_RUNTIME_DIR=/srv/run "$@"
' "$@"
