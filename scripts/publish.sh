# Sourced by the other scripts, in the checkout's root.
# shellcheck shell=sh disable=SC2034

no_linker="No C linker works here (install clang or gcc, with the C library's headers), so this is the slower, managed build."

# .NET links with clang, or else gcc. On Linux it also needs objcopy.
can_link() {
    compiler=$(command -v clang || command -v gcc) || return 1
    [ "$(uname)" = Darwin ] || command -v objcopy >/dev/null || command -v llvm-objcopy >/dev/null || return 1
    linked=$(mktemp) || return 1
    echo '#include <stdlib.h>
int main(void) { return 0; }' | "$compiler" -x c -o "$linked" - 2>/dev/null && status=0 || status=1
    rm -f "$linked"
    return "$status"
}

# publish FOLDER PORTABLE: builds the files of an installation. With "true", there is no native program among them.
publish() {
    rm -rf "$1"
    dotnet publish src/Host --configuration Release --use-current-runtime --no-self-contained --output "$1" \
        --nologo --verbosity quiet --disable-build-servers -p:Portable="$2" -p:AppHostRelativeDotNet=dotnet \
        '-p:AppHostDotNetSearch="AppRelative;EnvironmentVariable;Global"' >&2
}
