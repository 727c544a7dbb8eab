#!/bin/sh
# Has a released program write its folder of evidence. Run it once for each release; a folder is never written again.
# usage: tests/released/record.sh PREFIX VERSION   (in a checkout of the release; PREFIX is where scripts/install.sh --prefix has put that release)
set -eu

here=$(CDPATH='' cd -- "$(dirname -- "$0")" && pwd)
prefix=$(CDPATH='' cd -- "$1" && pwd)
release=$here/$2
mkdir "$release"
mkdir -p "$release/hooks" "$release/transcripts"
work=$(mktemp -d /tmp/recordXXXXXX)
trap 'rm -rf "$work"' EXIT
mkdir "$work/bin"
ln -s "$prefix/bin/envprobe" "$work/bin/envprobe"

new_home() {
    rm -rf "${work:?}/home" "$work/run"
    mkdir -m 700 "$work/home" "$work/run"
}

isolated() {
    env -i PATH=/srv/bin:/usr/bin:/bin LANG=C.UTF-8 "$here/at-fixed-paths.sh" "$work" "$@"
}

# Takes this machine's paths out of a file.
neutral() {
    LC_ALL=C sed -e "s|/srv/bin/envprobe|/release/bin/envprobe|g" \
        -e 's|\(DOTNET_ROOT_[A-Z0-9]*\\*=\)[A-Za-z0-9/._]*|\1/release/dotnet|'
}

new_home
plugins=$work/home/.config/envprobe/plugins
mkdir -p "$plugins"
cp "$here"/scenario/*.csx "$here/../../examples/plugins/tcsh.csx" "$plugins"
dotnet build "$here/scenario/Compiled" --configuration Release --output "$work/compiled" --verbosity quiet \
    --disable-build-servers -p:Contract="$prefix/lib/envprobe/Envprobe.Abstractions.dll" >&2
cp "$work/compiled/Compiled.dll" "$plugins"

sort "$here"/../../src/Abstractions/PublicAPI.*.txt | uniq >"$release/contract.txt"
for kind in bash zsh fish sh pwsh nu tcsh; do
    isolated envprobe config hook "$kind" | neutral >"$release/hooks/$kind"
done
isolated bash -e "$here/scenario/store.bash"
isolated bash -e "$here/scenario/live-shell.bash" /srv/shell
cp -R "$work/shell" "$release/shell"
# Of the caches, the kept results of scripts stay, as an upgrade has to deal with them.
find "$work/home/.cache/envprobe" -mindepth 1 -maxdepth 1 ! -name scripts -exec rm -rf {} +
cp -R "$work/home" "$release/home"
# git stores nothing of that name.
find "$release/home" -depth -name .git -execdir mv .git dot-git ';'

for transcript in "$here"/scenario/*.txt; do
    new_home
    isolated bash "$here/replay.bash" "$release" "$transcript" >"$release/transcripts/${transcript##*/}"
done
