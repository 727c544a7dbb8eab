# What runs is a copy of the approved bytes, and scripts find their own folder by BASH_SOURCE. bash lets nobody assign that,
# unless it came from the environment. So Envprobe has put it there, and this makes the usual array of it.
# shellcheck shell=bash disable=SC2154,SC1090
unset -v BASH_SOURCE 2>/dev/null && BASH_SOURCE=()
# bash 3.2 damages an empty array when it adds a file to it.
((BASH_VERSINFO[0] > 3)) || BASH_SOURCE=(bash)
# Envprobe has held this file back until now, as it may need BASH_SOURCE too. bash expands its name.
[[ -z ${BASH_ENV-} ]] || eval "[[ ! -e \"$BASH_ENV\" ]] || . \"$BASH_ENV\""
