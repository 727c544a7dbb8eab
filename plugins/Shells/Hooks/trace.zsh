# Stands in for the user's .zshenv, and traces one variable through the rc files. ZshTrace.cs fills it in.

# It runs before each command, so a change is that of the command before.
__envprobe_trace() {
    builtin emulate -L zsh
    ((ZSH_SUBSHELL == 0)) || return 0
    if [[ ${(t)@NAME@} != *-local* && ${@NAME@+=}${@NAME@-} != ${__envprobe_traced-none} ]]; then
        builtin typeset -g __envprobe_traced=${@NAME@+=}${@NAME@-}
        builtin print -rN -- "$__envprobe_traced" "${(F)__envprobe_places}" "${(F)__envprobe_callers}" >>$__envprobe_trace_file
    fi
    builtin typeset -ga __envprobe_places=($funcfiletrace) __envprobe_callers=(${funcstack[2,-1]})
}

__envprobe_end_trace() {
    # An rc file may have set a trap of its own.
    __envprobe_traced_last=${__envprobe_traced-}
    [[ $__envprobe_traced_last != "${@NAME@+=}${@NAME@-}" ]] || builtin print -rN -- end >>$__envprobe_trace_file
    builtin unset HISTFILE
}

# The ZDOTDIR of a running shell may have come from ~/.zshenv.
if [[ -n $__envprobe_zdotdir && ! -e ~/.zshenv ]]; then ZDOTDIR=$__envprobe_zdotdir; else unset ZDOTDIR; fi
trap '__envprobe_trace' DEBUG
[[ ! -r ${ZDOTDIR:-$HOME}/.zshenv ]] || . ${ZDOTDIR:-$HOME}/.zshenv
