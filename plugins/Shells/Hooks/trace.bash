# Reads the rc files as bash would, and traces one variable. In POSIX mode, bash reads only this file. BashTrace.cs fills it in.
# shellcheck shell=bash disable=SC1090,SC1091,SC2016,SC2154
set +o posix +o history
shopt -u inherit_errexit 2>/dev/null
unset -v ENV HISTFILE
((BASH_VERSINFO[0] * 100 + BASH_VERSINFO[1] >= 403)) || { : >"$__envprobe_trace_file.too-old"; exit; }

exec {BASH_XTRACEFD}>"$__envprobe_trace_file"
# It is expanded before each command, so a change shows in the next record. bash repeats the plus sign for each eval.
PS4='+<envprobe|trace>$BASH_SUBSHELL ${#BASH_SOURCE[@]} $LINENO ${FUNCNAME-}<envprobe|trace>${BASH_SOURCE-}<envprobe|trace>${@NAME@+=}${@NAME@-}<envprobe|trace>'
set -x
if shopt -q login_shell; then
    [[ ! -r /etc/profile ]] || . /etc/profile
    if [[ -r ~/.bash_profile ]]; then
        . ~/.bash_profile
    elif [[ -r ~/.bash_login ]]; then
        . ~/.bash_login
    elif [[ -r ~/.profile ]]; then
        . ~/.profile
    fi
else
    [[ ! -r /etc/bash.bashrc ]] || . /etc/bash.bashrc
    [[ ! -r /etc/bash/bashrc ]] || . /etc/bash/bashrc
    [[ ! -r ~/.bashrc ]] || . ~/.bashrc
fi
builtin : the end
builtin set +x +o history
builtin unset -v HISTFILE
builtin exit
