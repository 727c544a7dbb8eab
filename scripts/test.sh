#!/bin/sh
# Installs what the tests need, then runs the linters and the tests. Further arguments go to `dotnet test`.
# usage: scripts/test.sh [--full] [--filter NAME]
set -eu

cd -- "$(dirname -- "$0")/.."
# shellcheck source=scripts/packages.sh
. scripts/packages.sh

full=false
[ "${1-}" != --full ] || { full=true; shift; }
filter=
[ "${1-}" != --filter ] || { filter=${2:?--filter needs a name}; shift 2; }

install_powershell() {
    [ ! -x .tools/bin/pwsh ] || return 0
    dotnet tool update PowerShell --version 7.6.10 --tool-path .tools/pwsh >/dev/null
    # The tests' shells inherit nothing, so this tells PowerShell where .NET is and keeps it off the network.
    printf '#!/bin/sh\nexport DOTNET_ROOT_%s="%s" POWERSHELL_TELEMETRY_OPTOUT=1 POWERSHELL_UPDATECHECK=Off\nexec "%s" "$@"\n' \
        "$(dotnet --info | sed -n 's/^ *Architecture: *//p' | tr '[:lower:]' '[:upper:]')" \
        "$(dirname "$(readlink -f "$(command -v dotnet)")")" "$PWD/.tools/pwsh/pwsh" >.tools/bin/pwsh
    chmod +x .tools/bin/pwsh
}

# run_tests PREFIX FILTER [ARGUMENT...]: tests that installation.
run_tests() {
    prefix=$1 chosen=$2
    shift 2
    ENVPROBE_TEST_EXECUTABLE=$PWD/$prefix/bin/envprobe dotnet test --no-build --nologo ${chosen:+--filter "$chosen"} "$@"
}

# Three shells, and the tools that Envprobe is tried beside.
need_packages zsh:zsh fish:fish shellcheck:shellcheck tmux:tmux strace:strace script:bsdutils patch:patch /usr/bin/python3:python3 \
    git:git direnv:direnv modulecmd:environment-modules node:nodejs unshare:util-linux make:make zoxide:zoxide \
    /usr/lib/python3/dist-packages/dotenv/main.py:python3-dotenv /usr/lib/python3/dist-packages/jsonschema/cli.py:python3-jsonschema \
    gcc:gcc objcopy:binutils /usr/include/stdlib.h:libc6-dev \
    pass:pass gpg-agent:gpg-agent pinentry-tty:pinentry-tty secret-tool:libsecret-tools gnome-keyring-daemon:gnome-keyring dbus-run-session:dbus
install_mise
if "$full"; then
    need_packages dash:dash ksh:ksh tcsh:tcsh elvish:elvish xonsh:xonsh man:man-db age-keygen:age
    install_sops
    install_powershell
    install_from_npm nushell@0.115.1 '@nushell/*/bin/nu' nu
    install_from_npm nushell@0.107.0 '@nushell/*/bin/nu' nu-oldest
    install_from_npm nushell@0.101.0 '@nushell/*/bin/nu' nu-too-old
else
    filter="${filter:+($filter)&}Run!=full"
    for shell in dash ksh tcsh elvish xonsh pwsh nu; do
        filter="$filter&DisplayName!~\\\"$shell\\\""
    done
fi

echo "== Linters"
shellcheck -x scripts/*.sh scripts/bench/*.bash .ci/run src/Host/HookProtocol/*.sh src/Host/Scripts/*.bash \
    plugins/Shells/Hooks/complete.bash plugins/Shells/Hooks/trace.bash \
    plugins/Shells/Hooks/print-environment.sh tests/released/*sh tests/released/scenario/*.bash
# Warnings are errors, so the build runs the analyzers and the nullable check.
dotnet build --nologo --verbosity quiet --disable-build-servers
! "$full" || dotnet format --verify-no-changes --no-restore

echo "== Tests"
scripts/install.sh --prefix artifacts/test-install >/dev/null
run_tests artifacts/test-install "$filter" "$@"
"$full" && [ -z "$filter" ] || exit 0

echo "== Plugins and conformance in the managed build"
scripts/install.sh --portable --prefix artifacts/test-portable >/dev/null
run_tests artifacts/test-portable 'FullyQualifiedName~Envprobe.Tests.Plugins|FullyQualifiedName~Envprobe.Tests.Conformance' "$@"
