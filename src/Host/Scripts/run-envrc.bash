# Runs an .envrc as direnv does, with direnv's own library. Direnv.cs puts the values of the __envprobe_ settings before this.
# shellcheck shell=bash disable=SC2154
__envprobe_own_trap=$(trap -p EXIT)
# For each variable that an outer project gives: its name, and its value.
__envprobe_outer_values=()
for __envprobe_name in ${__envprobe_outer_names[@]+"${__envprobe_outer_names[@]}"}; do
    [[ -z ${!__envprobe_name+set} ]] || __envprobe_outer_values+=("$__envprobe_name=${!__envprobe_name}")
done

__envprobe_is_outer_envrc() {
    local folder
    for folder in ${__envprobe_outer_folders[@]+"${__envprobe_outer_folders[@]}"}; do
        [[ ! $1 -ef $folder && ! $1 -ef $folder/.envrc ]] || return 0
    done
    return 1
}

# Takes the place of direnv's source_env, which source_up calls. An outer project has applied already, so its .envrc runs only
# for its functions and its other variables. FLAGS="$FLAGS -O2" would otherwise apply twice.
__envprobe_source_env() {
    local __envprobe_setting __envprobe_name __envprobe_applied=()
    if __envprobe_is_outer_envrc "$1"; then
        for __envprobe_setting in ${__envprobe_outer_values[@]+"${__envprobe_outer_values[@]}"}; do
            __envprobe_name=${__envprobe_setting%%=*}
            [[ $__envprobe_name=${!__envprobe_name-} != "$__envprobe_setting" ]] || __envprobe_applied+=("$__envprobe_setting")
        done
    fi
    __envprobe_direnv_source_env "$@"
    set -- "$?"
    ((${#__envprobe_applied[@]} == 0)) || export "${__envprobe_applied[@]}"
    return "$1"
}

# Takes the place of direnv's require_allowed, which goes by direnv's approvals, and ends the file as a success without them.
__envprobe_require_allowed() {
    local file approved
    for file; do
        for approved in ${__envprobe_approved[@]+"${__envprobe_approved[@]}"}; do
            [[ ! $file -ef $approved ]] || continue 2
        done
        echo "envprobe: $file has to be approved with the script. Include the script again, with: --watch $file" >&2
        exit 1
    done
}

__envprobe_load_envrc() {
    # direnv's trap prints the environment as JSON, which cannot hold every byte.
    eval "$__envprobe_own_trap"
    eval "__envprobe_direnv_$(declare -f source_env)"'
        source_env() { __envprobe_source_env "$@"; }
        require_allowed() { __envprobe_require_allowed "$@"; }'
    # nix-direnv looks here for the files that it depends on.
    watch_file "${__envprobe_watched[@]}"
    cd "$__envprobe_script_folder" || exit
    # shellcheck source=/dev/null
    . "$__envprobe_stand_in"
    # direnv goes by the status only if the file exits.
    return 0
}
# __main__ loads the user's direnvrc and libraries. It sends the script's output to stderr.
eval "$("$__envprobe_direnv" stdlib)" && __main__ __envprobe_load_envrc >/dev/null
