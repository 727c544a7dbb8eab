# What runs is a copy of the approved bytes, and scripts find their own folder by BASH_SOURCE or BASH_ARGV. bash lets nobody
# assign those, unless they came from the environment. So Envprobe has put them there, and this makes the usual arrays of them.
# shellcheck shell=bash disable=SC2154,SC1090
unset -v BASH_SOURCE BASH_ARGV 2>/dev/null && BASH_SOURCE=() BASH_ARGV=()
# bash 3.2 damages an empty array when it adds a file to it.
((BASH_VERSINFO[0] > 3)) || BASH_SOURCE=("$__envprobe_script") BASH_ARGV=("$__envprobe_script")
# Envprobe has held this file back until now, as it may need BASH_SOURCE too. bash expands its name.
[[ -z ${BASH_ENV-} ]] || eval "[[ ! -e \"$BASH_ENV\" ]] || . \"$BASH_ENV\""
