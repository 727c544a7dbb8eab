# The benchmarks of growth: the same work at two sizes. The code in single quotes is expanded by the shells that run it.
# shellcheck shell=bash disable=SC2016,SC2154

# set_up_growth SIZE: 1 for the small inputs, and 10 for the large ones.
set_up_growth() {
    local size=$1 number nested
    mkdir "many-$size" "paths-$size"
    { echo '{"format": 2, "variables": {"CC": "clang"'; seq -f ', "OWN_%.0f": "a-value"' $((size * 1000)); echo '}}'; } \
        >"many-$size/.envprobe.json"
    "$envprobe" project allow "many-$size" >/dev/null
    seq -f 'PATH_add bin%.0f' $((size * 300)) >"paths-$size/.envrc"

    for ((number = 0; number < size * 100; number++)); do
        mkdir -p "pending-$size/$number"
        echo '{"format": 2, "variables": {"A": "1"}}' >"pending-$size/$number/.envprobe.json"
        XDG_DATA_HOME=$PWD/pending-data-$size "$envprobe" project allow "pending-$size/$number" >/dev/null
        echo '{"format": 2, "variables": {"A": "2"}}' >"pending-$size/$number/.envprobe.json"
    done

    nested=nested-$size
    for ((number = 0; number < size * 30; number++)); do
        mkdir "$nested"
        echo "{\"format\": 2, \"variables\": {\"CC\": \"clang\", \"OWN_$number\": \"1\"}}" >"$nested/.envprobe.json"
        nested+=/n
    done
    ln -s "${nested%/n}" "innermost-$size"
    "$envprobe" project allow --tree "nested-$size" >/dev/null
}

# time_growth SIZE
time_growth() {
    local size=$1
    use_environment 40 10
    time_project "many-$size" "$hooked" __envprobe_prompt
    time_project "innermost-$size" "$hooked" __envprobe_prompt
    time_command "import-$size" : : "'$envprobe' project import -n paths-$size" 'grep -q bin300 "$XDG_RUNTIME_DIR/output"'
    XDG_DATA_HOME=$PWD/pending-data-$size time_command "list-$size" : : "'$envprobe' project list" \
        'grep -q pending$ "$XDG_RUNTIME_DIR/output"'
    /usr/bin/time -a -o figures -f "import-memory-$size %M" "$envprobe" project import -n "paths-$size" &>/dev/null
}
