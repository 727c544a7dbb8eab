#!/bin/sh
# Builds Envprobe and opens a hooked shell. Its rc file and Envprobe's settings are throwaways.
set -eu

checkout=$(CDPATH='' cd -- "$(dirname -- "$0")/.." && pwd)
portable=
[ "${1-}" != --portable ] || { portable=$1; shift; }
shell=${1:-bash}
[ $# -gt 0 ] || case ${SHELL-} in */zsh | */fish) shell=${SHELL##*/} ;; esac
case $#:$shell in
    [01]:bash | [01]:zsh | [01]:fish | 1:sh | 1:dash | 1:ksh | 1:pwsh | 1:nu) ;;
    *) echo "usage: scripts/try.sh [--portable] [bash|zsh|fish|sh|dash|ksh|pwsh|nu]" >&2; exit 2 ;;
esac
command -v "$shell" >/dev/null || { echo "try.sh: $shell is not installed" >&2; exit 1; }

"$checkout/scripts/install.sh" --prefix "$checkout/artifacts/try" ${portable:+"$portable"} >/dev/null
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
trap : HUP INT
export XDG_CONFIG_HOME="$scratch/config" XDG_DATA_HOME="$scratch/data" XDG_CACHE_HOME="$scratch/cache"
hook() { "$checkout/artifacts/try/bin/envprobe" config hook "$1"; }

echo "This $shell is hooked. Try 'ep +PATH ./bin', then 'ep PATH'. Leave with 'exit'; nothing is kept."
case $shell in
    bash)
        { printf '%s\n' "PS1='(envprobe) \W \$ '; unset HISTFILE"; hook bash; } >"$scratch/rc"
        bash --rcfile "$scratch/rc" -i
        ;;
    zsh)
        { echo "PS1='(envprobe) %1~ %# '; unset ZDOTDIR HISTFILE"; hook zsh; } >"$scratch/.zshrc"
        ZDOTDIR=$scratch zsh -i
        ;;
    fish)
        hook fish >"$scratch/rc"
        fish --init-command "source '$scratch/rc'"
        ;;
    pwsh)
        hook pwsh >"$scratch/rc.ps1"
        pwsh -NoLogo -NoProfile -NoExit -Command ". '$scratch/rc.ps1'"
        ;;
    nu)
        hook nu >"$scratch/rc.nu"
        nu --config "$scratch/rc.nu"
        ;;
    *)
        { echo "PS1='(envprobe) \$ '; unset ENV"; hook sh; } >"$scratch/rc"
        ENV=$scratch/rc HISTFILE=$scratch/history "$shell" -i
        ;;
esac
