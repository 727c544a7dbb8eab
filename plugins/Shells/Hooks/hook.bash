# Envprobe's hook for bash. Evaluate it, or save it and source the file.
#
# A program cannot change its shell. So the function `envprobe` runs the program, which writes its changes as code into this
# shell's private folder, and then sources that. At each prompt and each cd, builtins check whether the program has to be called.
# shellcheck shell=bash disable=SC1003,SC2016,SC2034

# Not `return`, which would end the rc file that evaluates this.
if ((BASH_VERSINFO[0] * 100 + BASH_VERSINFO[1] < 302)); then
    echo "Envprobe needs bash 3.2 or later, so this shell is not hooked." >&2
else

# Under `set -a` everything below would leak into the environment.
{ __envprobe_options=${-//[!avx]}; builtin set +avx; builtin export -n __envprobe_options; } 2>/dev/null

# @SHARED@

# The characters of a variable's name. They are spelled out, as a range takes in other letters in some locales.
__envprobe_letters=ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789_

# Runs a program that must start however the user has set up the loader and .NET.
function __envprobe_shielded {
    local __envprobe_setting __envprobe_name
    for __envprobe_setting in @RUNTIME@; do
        __envprobe_name=${__envprobe_setting%%=*}
        [[ $__envprobe_setting != *= || -n ${!__envprobe_name-} ]] || continue
        local -x "ENVPROBE_OUTER_$__envprobe_name=${!__envprobe_name+=${!__envprobe_name}}"
        # A local is exported if the variable it hides is.
        local "$__envprobe_setting" 2>/dev/null || :
        [[ $__envprobe_setting == *= ]] || builtin export "${__envprobe_name?}"
    done
    builtin command "$@"
}

function __envprobe_has_folder {
    [[ -O ${__envprobe_folder-} && ! -L $__envprobe_folder ]]
}

# Runs the script that makes the private folder, and removes those of dead shells. It leaves the path in __folder. Call this only
# in a subshell. $1 may name a function to call in the place of mkdir.
function __envprobe_run_folder_script {
    local __envprobe_mkdir=${1-}
    builtin set +eufx
    builtin shopt -u expand_aliases failglob
    builtin trap - ERR
    # Loading a locale is a third of what mkdir takes.
    [[ -n ${LC_ALL+set} ]] || builtin export LC_ALL=C
    ${__envprobe_folder:+"__envprobe_shielded"} eval 'builtin set -- "$__envprobe_pid" "$__envprobe_folder" "$__envprobe_mkdir";' @FOLDER_SCRIPT@
}

# Takes the place of mkdir, and ends the script. A subshell may be the first to need the folder, so its name is chosen now.
function __envprobe_only_name_folder {
    [[ -w ${1%/*} ]] || return
    builtin printf '__envprobe_folder=%q\n' "$1" >&3
    builtin exit
}

# Makes the folder when it is first needed, or has vanished. Most shells never need it, and so start and end with no program.
function __envprobe_ready_folder {
    [[ -n ${__envprobe_baseline-} ]] || ! __envprobe_has_folder || return 0
    local __envprobe_made
    # The answer has a descriptor of its own, as the user's DEBUG trap may print.
    # shellcheck disable=SC2154
    __envprobe_made=$({
        __envprobe_run_folder_script || builtin exit
        # Not emptied first, as another subshell may have written the same, and be using it. bash 5.2 drops the 1 of 1<> here.
        [[ -z ${__envprobe_baseline-} ]] || builtin printf '%s\0' "${__envprobe_baseline[@]}" 4<>"$__folder/baseline" >&4
        builtin printf %s "$__folder" >&3
    } 3>&1 &>/dev/null) || :
    [[ -n $__envprobe_made ]] || return
    __envprobe_folder=$__envprobe_made
    builtin export -n __envprobe_folder
    builtin unset -v __envprobe_baseline
}

# The kernel would not start envprobe with an argument this long, so the refusal has to come from here.
function __envprobe_fits {
    local LC_ALL=C __envprobe_word
    for __envprobe_word; do
        ((${#__envprobe_word} < 131072)) || return
    done
} 2>/dev/null

# The program sees only exported variables. This tells it the names of all, which of them have a value, and which are read-only or
# not plain text. No value is printed. Nothing is done variable by variable, which would be slow among many.
function __envprobe_report {
    local IFS=$'\n' __envprobe_options=$- __envprobe_all __envprobe_names __envprobe_filled __envprobe_line
    __envprobe_all=$(
        # Reading one of these would change it.
        builtin unset -v RANDOM BASH_COMMAND
        builtin compgen -v -X "*[!$__envprobe_letters]*"
        builtin echo =
        # Each call sorts all variables, so one asks for as many attributes as this bash knows.
        builtin declare -rinluc || builtin declare -rinlu || builtin declare -riluc || builtin declare -ri
        builtin declare -a
        builtin declare -A || :
    )
    __envprobe_names=${__envprobe_all%%=*}
    builtin set -f
    # shellcheck disable=SC2086
    builtin printf -v __envprobe_filled '${%s:+1},' $__envprobe_names
    builtin eval "__envprobe_filled=$__envprobe_filled"
    # shellcheck disable=SC2086
    builtin echo names $__envprobe_names$'\n'"filled $__envprobe_filled"
    for __envprobe_line in ${__envprobe_all:${#__envprobe_names}}; do
        [[ $__envprobe_line != 'declare -'* ]] || builtin echo "${__envprobe_line%%=*}"
    done
    [[ $__envprobe_options == *f* ]] || builtin set +f
    builtin echo end
}

# Sets __envprobe_brief to a report on only the variables that the words could name, which takes no subshell.
# Fails if a variable is of a kind that only `declare` can tell, or if the whole report is quicker. It is so for hundreds of names,
# but not for thousands, as the time that bash takes to list its variables grows with the square of their number.
function __envprobe_report_on {
    ((BASH_VERSINFO[0] >= 5 && ($# <= 96 || $# > 3000))) && [[ ! -e $__envprobe_folder/control.$__envprobe_position ]] || return 1
    local __envprobe_name __envprobe_only=only __envprobe_names=names __envprobe_filled='filled ' __envprobe_declared=
    for __envprobe_name; do
        __envprobe_name=${__envprobe_name:0:256}
        __envprobe_name=${__envprobe_name#[-+^?!=%]}
        __envprobe_name=${__envprobe_name/[!"$__envprobe_letters"]*}
        [[ -n $__envprobe_name ]] || continue
        __envprobe_only+=" $__envprobe_name"
        # To look at RANDOM is to change it.
        [[ $__envprobe_name != RANDOM ]] || return 1
        builtin declare -p -- "$__envprobe_name" || continue
        builtin test ! -R "$__envprobe_name" -a -v "$__envprobe_name" || return 1
        __envprobe_names+=" $__envprobe_name"
        __envprobe_filled+=${!__envprobe_name:+1},
        __envprobe_declared+=$'\n'"declare -${!__envprobe_name@a} $__envprobe_name"
    done &>/dev/null
    __envprobe_brief=$__envprobe_only$'\n'$__envprobe_names$'\n'$__envprobe_filled$__envprobe_declared
}

# Makes that brief report for a command's words. Fails if the command could change other variables.
function __envprobe_report_briefly {
    local __envprobe_given
    case ${1-} in
        '{'*) return 1 ;;
        get | set | undefine | add | remove | diff | save | list | show | which | status | why | env | move | [-+^?!=%\}_]* | [[:upper:]]* | *[=+]*)
            __envprobe_report_on "$@"
            ;;
        config)
            [[ ${2-} != complete ]] || { __envprobe_report_on "$@"; return; }
            # Where no project has been found, following can only take back what projects have given.
            [[ ${2-} == follow && -z ${__envprobe_found-?} && . -ef ${__envprobe_places-} ]] &&
                IFS=' ' builtin read -ra __envprobe_given 2>/dev/null <"$__envprobe_folder/given" &&
                __envprobe_report_on "${__envprobe_given[@]}"
            ;;
        *) return 1 ;;
    esac
}

function __envprobe_call {
    local __envprobe_status=0 __envprobe_words="$*" __envprobe_brief=
    if ((${#__envprobe_words} > 20000)) && ! __envprobe_fits "$@"; then
        builtin printf '%s\n' @TOO_LONG@ >&2
        return 1
    fi
    __envprobe_words=
    if ! __envprobe_ready_folder; then
        builtin printf '%s\n' @NO_FOLDER@ >&2
        return 1
    fi

    # Written over the last one, as emptying the file would take it away from a command that runs in the background.
    __envprobe_report_briefly "$@" || __envprobe_report 2>/dev/null 1<>"$__envprobe_folder/report" || :
    if ((${#__envprobe_brief} > 100000)); then
        builtin printf '%s\nend\n' "$__envprobe_brief" 2>/dev/null 1<>"$__envprobe_folder/report" || :
        __envprobe_brief=
    fi
    ENVPROBE_HOOK_KIND=@KIND@ ENVPROBE_HOOK_FOLDER=$__envprobe_folder ENVPROBE_HOOK_POSITION=$__envprobe_position \
        ENVPROBE_HOOK_LEVEL=5 ENVPROBE_HOOK_REPORT=$__envprobe_brief __envprobe_shielded @EXECUTABLE@ "$@" || __envprobe_status=$?

    if [[ -e $__envprobe_folder/control.$__envprobe_position ]] && __envprobe_has_folder; then
        # shellcheck source=/dev/null
        builtin source "$__envprobe_folder/control.$__envprobe_position" || :
        builtin export -n __envprobe_position
    fi
    return "$__envprobe_status"
}

# An agent may save this function, and replay it in a shell that has none of our variables. There it runs the plain program.
function envprobe {
    if { [[ -z ${__envprobe_pid-} || ${__envprobe_shell-} != "$$" ]]; } 2>/dev/null; then
        builtin command @EXECUTABLE@ "$@"
        return
    fi
    { local __envprobe_trace __envprobe_status=0; __envprobe_hide_trace; } 2>/dev/null
    __envprobe_call "$@" || __envprobe_status=$?
    # Spelled out, as the call may have unhooked the shell.
    { [[ -z $__envprobe_trace ]] || builtin set "-$__envprobe_trace"; return "$__envprobe_status"; } 2>/dev/null
}

# Aliases are off in scripts, so the short names are functions as well.
[[ -o posix ]] || function envprobe-config { envprobe config "$@"; }
function ep { envprobe "$@"; }
function epc { envprobe config "$@"; }
builtin alias ep=envprobe epc='envprobe config'

# Fills __envprobe_places. Its first member is this folder as it is on disk. The rest are the files that would make a project here.
function __envprobe_list_places {
    # In POSIX mode, `pwd -P` sets PWD.
    local PWD=${PWD-} __envprobe_real=
    __envprobe_pwd=$PWD
    __envprobe_places=("$PWD")
    if __envprobe_add_places "$PWD" && [[ $PWD == /* && . -ef $PWD ]]; then return; fi

    # Through a file, as $(...) would fork.
    __envprobe_ready_folder && builtin pwd -P >|"$__envprobe_folder/cwd" || return 0
    IFS= builtin read -rd '' __envprobe_real <"$__envprobe_folder/cwd" || :
    __envprobe_places[0]=${__envprobe_real%$'\n'}
    __envprobe_add_places "${__envprobe_places[0]}" || :
} 2>/dev/null

# A venv or direnv may put an old PATH back. Envprobe has listed the variables that show this, and their values count as found.
function __envprobe_add_other_tools {
    local __envprobe_name
    __envprobe_has_folder || return 0
    while IFS= builtin read -r __envprobe_name; do
        __envprobe_found+=:${!__envprobe_name-}
    done <"$__envprobe_folder/echoes"
} 2>/dev/null

# Succeeds if the projects here may have changed: if other files are found than at the last call, or a watched one is not as it was.
function __envprobe_must_follow {
    local __envprobe_file __envprobe_number=1
    __envprobe_found=
    [[ . -ef ${__envprobe_places-} && ${PWD-} == "${__envprobe_pwd-}" ]] || __envprobe_list_places
    for __envprobe_file in "${__envprobe_places[@]:1}"; do
        [[ ! -e $__envprobe_file ]] || __envprobe_found+=$__envprobe_file
    done
    [[ ! -e $__envprobe_folder/echoes ]] || __envprobe_add_other_tools || :
    [[ $__envprobe_found == "$__envprobe_seen" ]] || return 0

    while __envprobe_file=$__envprobe_folder/watch.$__envprobe_number; [[ -L $__envprobe_file ]]; do
        # bash 3.2 sees only whole seconds.
        ((BASH_VERSINFO[0] > 3)) || return 0
        [[ $__envprobe_file -nt $__envprobe_folder/stamp.$__envprobe_number ]] && return 0
        [[ $__envprobe_file -ot $__envprobe_folder/stamp.$__envprobe_number ]] && return 0
        __envprobe_number=$((__envprobe_number + 1))
    done
    return 1
}

# Has Envprobe apply the folder's projects. Until that has succeeded, as after Ctrl-C, each prompt tries again.
function __envprobe_follow {
    __envprobe_seen='?'
    __envprobe_call config follow "$@" ${__envprobe_unattended:+"$__envprobe_unattended"} </dev/null ||
        [[ ! -x @EXECUTABLE@ ]] || return 0
    __envprobe_seen=${__envprobe_found-?}
    builtin export -n __envprobe_seen __envprobe_found
}

# After a cd. What a subshell changes would reach the shell, which has not moved. Completions change the folder in passing.
function __envprobe_moved {
    [[ $BASH_SUBSHELL == 0 && ${BASHPID:-$$} == "$__envprobe_pid" && -z ${COMP_LINE+set} && ${ENVPROBE_NO_CD:-0} == 0 ]] || return 0
    __envprobe_must_follow || return 0
    __envprobe_drop_temporary_values
    __envprobe_follow --moved
}

function __envprobe_prompt {
    { local __envprobe_status=$? __envprobe_trace; __envprobe_hide_trace; } 2>/dev/null
    if [[ -n ${__envprobe_in_rc-} ]]; then
        __envprobe_after_rc_file
    elif __envprobe_must_follow; then
        __envprobe_follow
    elif [[ -e $__envprobe_folder/control.$__envprobe_position ]]; then
        # A pipeline or subshell has changed something.
        __envprobe_call config catch-up </dev/null || :
    fi
    { [[ -z $__envprobe_trace ]] || builtin set "-$__envprobe_trace"; return "$__envprobe_status"; } 2>/dev/null
}

# The EXIT trap calls this, to remove the folder.
function __envprobe_leave {
    { local __envprobe_status=$? __envprobe_trace; __envprobe_hide_trace; } 2>/dev/null
    # bash 3.2 has no BASHPID, and its $$ is the same in a subshell.
    if [[ ${BASHPID:-$(exec 2>/dev/null /bin/sh -c 'echo $PPID')} == "$__envprobe_pid" ]] && __envprobe_has_folder; then
        LC_ALL=C builtin command -p rm -rf -- "$__envprobe_folder" 2>/dev/null || __envprobe_shielded -p rm -rf -- "$__envprobe_folder"
    fi
    { __envprobe_show_trace; return "$__envprobe_status"; } 2>/dev/null
}

# Sets the EXIT trap to our part, if $1 is `with`, and then the user's. What follows is the present trap: trap -- CODE EXIT
function __envprobe_set_exit_trap {
    local __envprobe_ours=$'__envprobe_leave && :\n' __envprobe_trap=${4-}
    # A subshell shows its parent's trap, which is not for it to run.
    ((BASH_SUBSHELL == 0)) || return 0
    # In POSIX mode, a dash is shown for no trap.
    [[ $__envprobe_trap != - ]] || __envprobe_trap=
    __envprobe_trap=${__envprobe_trap/"$__envprobe_ours"}
    [[ $1 != with ]] || __envprobe_trap=$__envprobe_ours$__envprobe_trap
    # A dash removes the trap.
    builtin trap -- "${__envprobe_trap:--}" EXIT
}

# The same, with only $1. It reads the trap through a file, as $(...) shows none in an old bash.
function __envprobe_trap_exit {
    local __envprobe_printed
    __envprobe_ready_folder && builtin trap -p EXIT 2>/dev/null >|"$__envprobe_folder/report" || return 0
    IFS= builtin read -rd '' __envprobe_printed <"$__envprobe_folder/report" || :
    builtin eval "__envprobe_set_exit_trap $1 $__envprobe_printed"
}

# What we add to PROMPT_COMMAND. It does nothing in an unhooked child that inherits it. `&& :` keeps $? without tripping `set -e`,
# and the redirections keep the line itself out of a trace.
__envprobe_prompt_line='{ ${__envprobe_pid:+"__envprobe_prompt"} 2>&9 9>&- && :; } 9>&2 2>/dev/null'

# The line goes last, so that the other prompt hooks get the status of the user's command. Of an array, this edits the first member.
function __envprobe_hook_prompt {
    local __envprobe_line=${PROMPT_COMMAND-} __envprobe_last=${__bp_install_string:-__bp_install}
    [[ ${PROMPT_COMMAND[*]-}${STARSHIP_PROMPT_COMMAND-} != *'"__envprobe_prompt"'* ]] || return 0
    # bash-preexec takes whatever runs after its own last step for the user's command.
    [[ $__envprobe_line == *"$__envprobe_last"* ]] || __envprobe_last=__bp_interactive_mode
    if [[ $__envprobe_line == *"$__envprobe_last"* ]]; then
        __envprobe_line=${__envprobe_line%"$__envprobe_last"*}$__envprobe_prompt_line$'\n'$__envprobe_last${__envprobe_line##*"$__envprobe_last"}
    else
        __envprobe_line+=${__envprobe_line:+$'\n'}$__envprobe_prompt_line
    fi
    # Unlike an assignment, this survives a read-only variable.
    builtin printf -v PROMPT_COMMAND %s "$__envprobe_line" 2>/dev/null || :
}

# The real function is only parsed at the first Tab, which spares the shell's start.
function __envprobe_complete {
    builtin eval @COMPLETION@
    __envprobe_complete "$@"
}

# Sets the EXIT trap, wraps cd, and chooses a name for the folder if it has none. With `baseline`, it also keeps the environment for
# the folder's file of that name. A subshell is slow, so one does all the looking.
function __envprobe_attach {
    local __envprobe_printed __envprobe_name __envprobe_exported=() __envprobe_arrays='' __envprobe_trap=(with)
    __envprobe_printed=$({
        __envprobe_print_cd >&3
        builtin printf '#code\n__envprobe_trap=(with ' >&3
        builtin trap -p EXIT >&3
        builtin printf ') __envprobe_exported=(' >&3
        builtin compgen -e -X "*[!$__envprobe_letters]*" -P '"' -S '"' >&3 || :
        builtin printf ') __envprobe_arrays="' >&3
        builtin compgen -A arrayvar -P : -S : >&3 || :
        builtin echo '"' >&3
        [[ -n $__envprobe_folder ]] || __envprobe_run_folder_script __envprobe_only_name_folder
    } 3>&1 &>/dev/null) || :
    builtin eval "${__envprobe_printed#*$'#next\n#code'}"
    [[ $- != *i* ]] || __envprobe_wrap_cd "$__envprobe_printed"

    [[ ${1-} != baseline ]] || __envprobe_baseline=(ENVPROBE_PORTABLE_NAMES_ONLY=1)
    for __envprobe_name in ${1:+${__envprobe_exported[@]+"${__envprobe_exported[@]}"}}; do
        # bash passes no array on, and of a reference it passes the name that is referred to.
        if [[ $__envprobe_name == [0-9]* || $__envprobe_arrays == *:$__envprobe_name:* ]]; then
            continue
        elif ((BASH_VERSINFO[0] * 100 + BASH_VERSINFO[1] >= 403)) && builtin test -R "$__envprobe_name"; then
            builtin eval "__envprobe_baseline+=(\"$__envprobe_name=\${!$__envprobe_name}\")"
        elif [[ -n ${!__envprobe_name+set} ]]; then
            __envprobe_baseline+=("$__envprobe_name=${!__envprobe_name}")
        fi
    done
    if ((BASH_VERSINFO[0] >= 5)); then __envprobe_set_exit_trap "${__envprobe_trap[@]}"; else __envprobe_trap_exit with; fi
}

# The rc file may go on below the hook's line. What it sets there belongs to the baseline, and it may define its own cd.
function __envprobe_after_rc_file {
    local __envprobe_reading=$__envprobe_in_rc
    __envprobe_in_rc=
    if [[ $__envprobe_reading == again ]]; then
        __envprobe_attach
        ! __envprobe_must_follow || __envprobe_follow
        return
    fi

    __envprobe_find_settings
    __envprobe_pwd=
    if [[ -e $__envprobe_folder/state.json || -n ${DIRENV_DIFF-} ]]; then
        # Envprobe or direnv has changed this shell already. The program tells those changes from the rc file's.
        __envprobe_attach
        __envprobe_seen='?'
    else
        ! __envprobe_has_folder || : >|"$__envprobe_folder/baseline"
        __envprobe_attach baseline
    fi
    ! __envprobe_must_follow || __envprobe_follow --started
}

builtin complete -F __envprobe_complete envprobe envprobe-config ep epc
[[ $- != *i* ]] || __envprobe_hook_prompt
[[ -n ${__envprobe_on_cd-} ]] || __envprobe_on_cd=__envprobe_moved
if [[ -n ${__envprobe_pid-} && ${__envprobe_shell:-$$} == "$$" ]]; then
    # The rc file is being read again, perhaps after an upgrade.
    [[ -n ${__envprobe_shell-} ]] || { __envprobe_find_settings; builtin unset -v __envprobe_seen; }
    __envprobe_shell=$$ __envprobe_seen=${__envprobe_seen-?}
    [[ $- != *i* ]] || __envprobe_in_rc=${__envprobe_in_rc:-again}
    __envprobe_attach
else
    # Inherited layers may be of a project that is not here, so the first check has to call.
    __envprobe_pid=${BASHPID:-$$} __envprobe_shell=$$ __envprobe_position=0 __envprobe_folder='' __envprobe_seen=${ENVPROBE_LOADED:+?}
    [[ $- != *i* ]] || __envprobe_in_rc=first
    __envprobe_find_settings
    __envprobe_attach baseline
    [[ ! -e $__envprobe_settings/startup.json ]] || __envprobe_call config start || :
    if [[ $- == *i* && $- == *c* ]]; then
        # `bash -ic` comes to no prompt. A trap before its first command stands in for that, though none comes before a subshell.
        ! __envprobe_must_follow || __envprobe_follow --moved
        __envprobe_earlier_trap=$(builtin trap -p DEBUG)
        builtin trap -- '[[ -n ${BASH_SOURCE-}${FUNCNAME-} ]] || {
            builtin trap - DEBUG
            ${__envprobe_pid:+"__envprobe_prompt"}
            builtin eval "$__envprobe_earlier_trap"
        }' DEBUG
    fi
fi

{ [[ -z $__envprobe_options ]] || builtin set "-$__envprobe_options"; builtin unset -v __envprobe_options; } 2>/dev/null

fi
