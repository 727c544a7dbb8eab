# Stands in for the user's .zshenv, and traces one variable through the rc files. ZshTrace.cs fills it in.
typeset -g __envprobe_traced=none
typeset -ga __envprobe_trace_lines __envprobe_trace_callers

# It runs before each command, so a change is that of the command before.
__envprobe_trace() {
    builtin emulate -L zsh
    ((ZSH_SUBSHELL == 0)) || return 0
    if [[ ${(t)@NAME@} != *-local* && "${@NAME@+=}${@NAME@-}" != "$__envprobe_traced" ]]; then
        __envprobe_traced="${@NAME@+=}${@NAME@-}"
        builtin print -rN -- "$__envprobe_traced" "${(F)__envprobe_trace_lines}" "${(F)__envprobe_trace_callers}" >>$__envprobe_trace_file
    fi
    __envprobe_trace_lines=($funcfiletrace)
    __envprobe_trace_callers=(${funcstack[2,-1]})
}

__envprobe_end_trace() {
    # An rc file may have set a trap of its own.
    [[ "$__envprobe_traced" != "${@NAME@+=}${@NAME@-}" ]] || builtin print -rN -- end >>$__envprobe_trace_file
    builtin unset HISTFILE
    builtin exit
}

# The ZDOTDIR of a running shell may have come from ~/.zshenv.
if [[ -n $__envprobe_zdotdir && ! -e ~/.zshenv ]]; then ZDOTDIR=$__envprobe_zdotdir; else unset ZDOTDIR; fi
trap '__envprobe_trace' DEBUG
# That is just before the first prompt. With -c, the hook would use the trap.
sched +0 __envprobe_end_trace
[[ ! -r ${ZDOTDIR:-$HOME}/.zshenv ]] || . ${ZDOTDIR:-$HOME}/.zshenv
