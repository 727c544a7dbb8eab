# Runs every benchmark in turn, round after round, so that a slow second of the machine falls on all alike.
# It adds lines of "benchmark figure" to the file `figures`. Times are in microseconds. scripts/bench.sh sets the variables.
# shellcheck shell=bash disable=SC2154
set -eu
export -n bench envprobe managed floor prompts rounds

# shellcheck source=scripts/bench/commands.bash
. "$bench/commands.bash"
# shellcheck source=scripts/bench/growth.bash
. "$bench/growth.bash"
# shellcheck source=scripts/bench/shells.bash
. "$bench/shells.bash"

export MISE_OFFLINE=1 MISE_DISABLE_UPDATE_WARNING=1
set_up_commands
set_up_shells
set_up_growth 1
set_up_growth 10
for ((round = 1; round <= rounds; round++)); do
    echo "Round $round of $rounds..." >&3
    time_commands
    time_commands
    time_sizes
    measure_memory
    time_starts
    time_prompts
done
# These take seconds, and so vary less.
time_growth 1
time_growth 10
