#!/bin/sh
# Makes docs/picture.svg from a real session in tmux.
# usage: scripts/picture.sh EXECUTABLE
set -eu

envprobe=$(readlink -f "$1")
cd -- "$(dirname -- "$0")/.."
# As long as /home/you, which takes its place without moving a column.
home=$(mktemp -d /tmp/XXXX)
in_tmux() { env -i HOME="$home" PATH=/usr/bin:/bin LANG=C.UTF-8 tmux -u -f /dev/null -S "$home/socket" "$@"; }
# The shell writes its history as it ends.
trap 'in_tmux kill-server; sleep 1; rm -rf "$home"' EXIT

mkdir -p "$home/api/bin"
printf '%s\n' "PS1='\\w \$ '" "eval \"\$('$envprobe' config hook bash)\"" >"$home/rc"
in_tmux new-session -d -x 88 -y 40 -c "$home" "bash --rcfile $home/rc"

wait_for_prompt() {
    for _ in $(seq 100); do
        sleep 0.2
        in_tmux capture-pane -p | grep . | tail -n 1 | grep -q '\$$' && return
    done
    echo "picture.sh: no prompt came" >&2
    exit 1
}

while IFS= read -r line; do
    wait_for_prompt
    in_tmux send-keys -l "$line"
    in_tmux send-keys Enter
done <<'SESSION'
cd api; ep +PATH bin; ep API_TOKEN=s3cret
ep project save -q
ep project set --stage prod DB_HOST=db.prod
cd ..
cd api; ep stage prod
ep env PATH API DB_HOST
ep why PATH
SESSION
wait_for_prompt
in_tmux capture-pane -p -e | sed "s|$home|/home/you|g" | awk -f scripts/picture.awk >docs/picture.svg
