# The benchmarks of whole interactive shells. Each has a folder SHELL-TOOL that holds its rc file.
# shellcheck shell=bash disable=SC2016,SC2154

shells=(bash zsh fish)

# write_rc SHELL TOOL LINE
write_rc() {
    mkdir -p "$1-$2/fish"
    case $1 in
        bash) printf '%s\n' 'unset HISTFILE' "$3" >"$1-$2/rc" ;;
        zsh) printf '%s\n' "$3" >"$1-$2/.zshrc" ;;
        fish) printf '%s\n' 'set fish_greeting' "$3" >"$1-$2/fish/config.fish" ;;
    esac
}

set_up_shells() {
    local shell form
    # Without this folder, fish would start to index the manual pages.
    mkdir -p "$HOME/.local/share/fish/generated_completions"
    for shell in "${shells[@]}"; do
        form='eval "$(COMMAND)"'
        [[ $shell != fish ]] || form='COMMAND | source'
        "$envprobe" config hook "$shell" >"saved.$shell"
        write_rc "$shell" plain ''
        write_rc "$shell" saved "source $PWD/saved.$shell"
        write_rc "$shell" line "${form/COMMAND/"'$envprobe' config hook $shell"}"
        write_rc "$shell" direnv "${form/COMMAND/direnv hook $shell}"
        write_rc "$shell" mise "${form/COMMAND/mise activate $shell}"
    done
}

# time_shell NAME SHELL TOOL [ARGUMENT...]
time_shell() {
    local name=$1 shell=$2 folder=$PWD/$2-$3 began=$EPOCHREALTIME ended
    shift 3
    case $shell in
        bash) bash --rcfile "$folder/rc" "$@" ;;
        zsh) ZDOTDIR=$folder zsh --no-globalrcs "$@" ;;
        fish) XDG_CONFIG_HOME=$folder fish "$@" ;;
    esac
    ended=$EPOCHREALTIME
    echo "$name $((${ended/./} - ${began/./}))" >>figures
}

time_starts() {
    local shell tool
    for _ in {1..8}; do
        for shell in "${shells[@]}"; do
            for tool in plain saved line direnv mise; do
                echo 'exit 0' >keys
                time_shell "start-$shell-$tool" "$shell" "$tool" -i
            done
        done
    done
}

time_prompts() {
    # Ten folders deep, and in a project of Envprobe's. The other tools have nothing to watch there.
    local tool count deep=$PWD/ours/4/5/6/7/8/9/10
    mkdir -p "$deep"
    for tool in plain saved direnv mise; do
        for count in 0 "$prompts"; do
            { echo "cd $deep"; yes '' | head -n "$count"; echo 'exit 0'; } >input
            time_shell "prompt-bash-$tool-$count" bash "$tool" --noediting -i <input &>/dev/null
            time_shell "prompt-zsh-$tool-$count" zsh "$tool" -i +Z <input &>/dev/null
            # fish shows no prompt without a terminal, so the event that the tools listen to is raised in a loop.
            time_shell "prompt-fish-$tool-$count" fish "$tool" -c "cd $deep; for n in (seq 0 $count); emit fish_prompt; end; true" 2>/dev/null
        done
    done
}
