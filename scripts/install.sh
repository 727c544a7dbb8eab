#!/bin/sh
# Builds Envprobe and installs it as PREFIX/bin/envprobe. Run it again to upgrade.
set -eu

usage() {
    echo "usage: scripts/install.sh [--prefix DIR] [--portable] [--uninstall]"
    echo "The default prefix is ~/.local. --portable installs the managed build alone, which needs no C linker."
}

fail() {
    echo "install.sh: $*" >&2
    exit 1
}

prefix=
uninstall=
portable=false
while [ $# -gt 0 ]; do
    case $1 in
        --prefix) [ -n "${2-}" ] || { usage >&2; exit 2; }; prefix=$2; shift ;;
        --prefix=?*) prefix=${1#*=} ;;
        --portable) portable=true ;;
        --uninstall) uninstall=yes ;;
        -h | --help) usage; exit ;;
        *) usage >&2; exit 2 ;;
    esac
    shift
done
prefix=${prefix:-$HOME/.local}
case $prefix in /*) ;; *) prefix=$PWD/${prefix#./} ;; esac
prefix=${prefix%/}
checkout=$(CDPATH='' cd -- "$(dirname -- "$0")/.." && pwd)
program=$prefix/bin/envprobe
files=$prefix/lib/envprobe
page=$prefix/share/man/man1/envprobe.1

if [ -e "$program" ] && [ "$(readlink "$program")" != ../lib/envprobe/envprobe ]; then
    fail "$program is another installation (the Python Envprobe?). Remove it, or choose another --prefix."
fi
if [ -n "$uninstall" ]; then
    [ -L "$program" ] || [ -d "$files" ] || fail "Envprobe is not installed in $prefix."
    rm -rf "$program" "$files" "$page"
    echo "Removed Envprobe from $prefix. Take its line out of your rc file. Your snapshots and settings are kept."
    exit
fi
command -v dotnet >/dev/null || fail "the .NET 10 SDK is needed: https://dotnet.microsoft.com/download"

build() {
    # MSBuild cannot take every folder name, so it builds inside the checkout.
    cd "$checkout"
    # shellcheck source=scripts/publish.sh
    . scripts/publish.sh
    if [ "$portable" = false ] && ! can_link; then
        echo "$no_linker" >&2
        portable=true
    fi
    publish artifacts/install "$portable"
    # Both builds look for .NET first through this link, and so need no DOTNET_ROOT.
    runtimes=$(dotnet --list-runtimes | sed -n 's|^Microsoft.NETCore.App .* \[\(.*\)/shared/Microsoft.NETCore.App\]$|\1|p' | tail -n 1)
    ln -s "$runtimes" artifacts/install/dotnet
}

# Hooks name the link in bin, so they go on working across the swap.
swap_in() {
    mkdir -p "$prefix/bin" "$prefix/lib" "${page%/*}"
    cp "$checkout/docs/envprobe.1" "$page"
    rm -rf "$files.new" "$files.old"
    cp -RP "$checkout/artifacts/install" "$files.new"
    [ ! -e "$files" ] || mv "$files" "$files.old"
    mv "$files.new" "$files"
    rm -rf "$files.old"
    [ -e "$program" ] || ln -sf ../lib/envprobe/envprobe "$program"
}

echo "Building Envprobe; the first time takes a minute or two..." >&2
build
swap_in

echo "Installed $("$program" --version) as $program."
# Without a hook, a changing command answers with the line for the user's own shell.
"$program" undefine X 2>&1 | sed -n '$p'
