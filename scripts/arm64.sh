#!/bin/sh
# Builds the native program for linux-arm64 on another processor, and tries it there under qemu. It needs Debian or Ubuntu.
# usage: scripts/arm64.sh
set -eu

cd -- "$(dirname -- "$0")/.."
# shellcheck source=scripts/packages.sh
. scripts/packages.sh
need_packages zsh:zsh qemu-aarch64-static:qemu-user-static aarch64-linux-gnu-gcc:gcc-aarch64-linux-gnu \
    /usr/aarch64-linux-gnu/include/stdlib.h:libc6-dev-arm64-cross unshare:util-linux

folder=$PWD/artifacts/arm64
mkdir -p "$folder"
# .NET gives the linker clang's --target, which gcc does not know.
cat >"$folder/link-with-gcc" <<'END'
#!/bin/sh
for word; do
    shift
    case $word in --target=*) ;; *) set -- "$@" "$word" ;; esac
done
exec aarch64-linux-gnu-gcc "$@"
END
chmod +x "$folder/link-with-gcc"
dotnet publish src/Native --configuration Release --runtime linux-arm64 --output "$folder" \
    --artifacts-path artifacts/arm64-build --nologo --verbosity quiet --disable-build-servers \
    -p:CppCompilerAndLinker="$folder/link-with-gcc" -p:ObjCopyName=aarch64-linux-gnu-objcopy
mv "$folder/Envprobe.Native" "$folder/envprobe"

printf '#!/bin/sh\nexec qemu-aarch64-static -L /usr/aarch64-linux-gnu "$@"\n' >"$folder/emulator"
chmod +x "$folder/emulator"

# A hook starts the program by its own path, so the kernel has to hand it to qemu. In a user namespace, Linux 6.7 and later
# can be told so for these processes alone. The rule is Debian's, with our emulator.
# shellcheck disable=SC2016
unshare --user --map-root-user --mount sh -euc '
    mount -t binfmt_misc none /proc/sys/fs/binfmt_misc
    printf "%s:%s:" "$(cut -d: -f1-6 /usr/lib/binfmt.d/qemu-aarch64.conf)" "$0/emulator" >/proc/sys/fs/binfmt_misc/register
    scripts/smoke.sh --no-plugins "$0/envprobe"
' "$folder"
