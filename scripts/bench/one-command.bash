# Times a command in this shell, until its change has applied. Arguments: the benchmark's name, and then code:
# what sets the shell up, what comes before each run, the command, and a check that it did its work.
# shellcheck shell=bash
figures=$PWD/figures
eval "$2"
# The first run fills the caches.
for run in warm-up 1 2 3 4; do
    eval "$3" &>/dev/null
    began=$EPOCHREALTIME
    eval "$4" &>"$XDG_RUNTIME_DIR/output"
    ended=$EPOCHREALTIME
    eval "$5" || { echo "$1 did not do its work: $(<"$XDG_RUNTIME_DIR/output")" >&2; exit 1; }
    [[ $run == warm-up ]] || echo "$1 $((${ended/./} - ${began/./}))" >>"$figures"
done
