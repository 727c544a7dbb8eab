# Prints what `env -0` does. macOS takes DYLD_* out of the environment of its own programs, so env gets those as arguments.
function __envprobe_print_environment
    for __envprobe_name in (set --names --export | string match 'DYLD_*')
        set -a argv "$__envprobe_name=$$__envprobe_name"
    end
    /usr/bin/env -0 $argv
end
