# shellcheck shell=dash
# Prints what `env -0` does. macOS takes DYLD_* out of the environment of its own programs, so env gets those as arguments.
__envprobe_print_environment() (
    set -f +au --
    unset IFS
    [ -z "${ZSH_VERSION-}" ] || emulate sh -o no_glob
    for __envprobe_word in $(export -p); do
        __envprobe_name=${__envprobe_word%%=*}
        case $__envprobe_name in DYLD_*[!A-Z_]*) continue ;; DYLD_*) ;; *) continue ;; esac
        eval "[ -z \"\${$__envprobe_name+set}\" ] || set -- \"\$@\" \"$__envprobe_name=\$$__envprobe_name\""
    done
    /usr/bin/env -0 "$@" 2>/dev/null && exit
    # No program starts with a value that is too long. The shell prints the long ones itself, so that Envprobe can name them.
    for __envprobe_word in $(export -p); do
        __envprobe_name=${__envprobe_word%%=*}
        case $__envprobe_name in '' | [0-9]* | *[!A-Za-z0-9_]*) continue ;; esac
        eval "[ \${#$__envprobe_name} -lt 30000 ] || printf '%s\\0' \"$__envprobe_name=\$$__envprobe_name\""
        eval "[ \${#$__envprobe_name} -lt 30000 ] || unset $__envprobe_name"
    done
    exec /usr/bin/env -0 "$@"
)
