# The first file in conf.d of a copy of the user's settings. It traces one variable. FishTrace.cs fills it in.
if test -n "$__envprobe_config_home"
    set -gx XDG_CONFIG_HOME $__envprobe_config_home
else
    set -e XDG_CONFIG_HOME
end

function __envprobe_trace --on-variable @NAME@
    # The calls are read by their English words.
    set -lx LC_ALL C
    set -q @NAME@; and printf '=%s\0' "$@NAME@" >>$__envprobe_trace_file; or printf '\0' >>$__envprobe_trace_file
    set -q argv[1]; and status print-stack-trace >>$__envprobe_trace_file
    printf '\0' >>$__envprobe_trace_file
end

function __envprobe_end_trace
    printf 'end\0' >>$__envprobe_trace_file
end

string join0 -- $fish_user_paths >$__envprobe_trace_file.universal
__envprobe_trace
