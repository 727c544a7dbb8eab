declare -x CC="gcc"
declare -x RAW=$'caf\351\nline'
declare -x MY_TOKEN="hunter2"
declare -x TAGS="fast"
declare -x CFLAGS="-I /include -O2"
declare -x TOOL_PATH="/d:/front:/a:/b:/a:/middle:/back"
declare -x OTHER_PATH="/unsaved"
declare -- __envprobe_position="17"
