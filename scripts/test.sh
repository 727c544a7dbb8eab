#!/bin/sh
# Installs what the tests need, then runs the linters and the tests. Arguments go to `dotnet test`.
set -eu

cd -- "$(dirname -- "$0")/.."
# shellcheck source=scripts/packages.sh
. scripts/packages.sh

need_packages zsh:zsh fish:fish dash:dash ksh:ksh tcsh:tcsh elvish:elvish xonsh:xonsh shellcheck:shellcheck tmux:tmux strace:strace \
    script:bsdutils patch:patch /usr/bin/python3:python3 git:git man:man-db direnv:direnv \
    modulecmd:environment-modules node:nodejs unshare:util-linux /usr/lib/python3/dist-packages/dotenv/main.py:python3-dotenv \
    gcc:gcc objcopy:binutils /usr/include/stdlib.h:libc6-dev make:make zoxide:zoxide /usr/lib/python3/dist-packages/jsonschema/cli.py:python3-jsonschema \
    pass:pass gpg-agent:gpg-agent pinentry-tty:pinentry-tty secret-tool:libsecret-tools gnome-keyring-daemon:gnome-keyring dbus-run-session:dbus

mkdir -p .tools/bin
if [ ! -x .tools/bin/pwsh ]; then
    dotnet tool update PowerShell --version 7.6.10 --tool-path .tools/pwsh >/dev/null
    # The tests' shells inherit nothing, so this tells PowerShell where .NET is and keeps it off the network.
    printf '#!/bin/sh\nexport DOTNET_ROOT_%s="%s" POWERSHELL_TELEMETRY_OPTOUT=1 POWERSHELL_UPDATECHECK=Off\nexec "%s" "$@"\n' \
        "$(dotnet --info | sed -n 's/^ *Architecture: *//p' | tr '[:lower:]' '[:upper:]')" \
        "$(dirname "$(readlink -f "$(command -v dotnet)")")" "$PWD/.tools/pwsh/pwsh" >.tools/bin/pwsh
    chmod +x .tools/bin/pwsh
fi

# install_nushell VERSION COMMAND
install_nushell() {
    [ ! -x ".tools/bin/$2" ] || return 0
    need_packages npm:npm
    npm install --prefix ".tools/$2" --loglevel error --no-audit --no-fund "nushell@$1" >/dev/null
    chmod +x ".tools/$2"/node_modules/@nushell/*/bin/nu
    ln -sf "$PWD/.tools/$2"/node_modules/@nushell/*/bin/nu ".tools/bin/$2"
}
install_nushell 0.115.1 nu
install_nushell 0.107.0 nu-oldest
install_nushell 0.101.0 nu-too-old

echo "== Linters"
shellcheck -x scripts/*.sh scripts/bench/*.bash .ci/run src/Host/Sessions/*.sh plugins/Shells/Hooks/complete.bash \
    plugins/Shells/Hooks/print-environment.sh tests/released/*sh tests/released/scenario/*.bash
# Warnings are errors, so the build runs the analyzers and the nullable check.
dotnet build --nologo --verbosity quiet --disable-build-servers
dotnet format --verify-no-changes --no-restore

echo "== Tests"
scripts/install.sh --prefix artifacts/test-install >/dev/null
ENVPROBE_TEST_EXECUTABLE=$PWD/artifacts/test-install/bin/envprobe dotnet test --no-build --nologo "$@"
[ $# = 0 ] || exit 0

echo "== Plugins and conformance in the managed build"
scripts/install.sh --portable --prefix artifacts/test-portable >/dev/null
ENVPROBE_TEST_EXECUTABLE=$PWD/artifacts/test-portable/bin/envprobe dotnet test --no-build --nologo \
    --filter 'FullyQualifiedName~Envprobe.Tests.Plugins|FullyQualifiedName~Envprobe.Tests.Conformance'
