#!/bin/sh
# Builds the native program as artifacts/native/Envprobe.Native. Where the tools for that are missing, it says so and builds nothing.
set -eu

cd -- "$(dirname -- "$0")/.."
# shellcheck source=scripts/publish.sh
. scripts/publish.sh

rm -rf artifacts/native
if ! can_link; then
    echo "$no_linker"
    exit
fi
dotnet publish src/Native --configuration Release --use-current-runtime --output artifacts/native \
    --artifacts-path artifacts/native-build --nologo --verbosity quiet --disable-build-servers
