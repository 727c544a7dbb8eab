# Copies the folder of this shell, in the midst of its work, to $1.
# shellcheck shell=bash
export GONE=1 TOOL_PATH=/a:/b:/a:/c:/d CC=cc
eval "$(envprobe config hook bash)"
export PATH=/usr/bin:/bin

ep SAVED=1
ep save -q here SAVED
ep load -q work/all
ep load -q moved
ep load -q stored
ep unload -q stored
cd api && epc follow
echo REGION=eu >.env.eu
ep project switch .env.eu
ep STAGE=mine
echo IMPORTED=1 | ep import -q -
ep +OTHER_PATH /unsaved
ep LATER=1
ep undo
epc track --local --ignore LOCAL_NOISE
ep PENDING=1 | cat

mkdir "$1" "$1/folder" "$1/records"
cp "${__envprobe_folder:?}"/{baseline,*.json,control.*} "$1/folder"
cp "$ENVPROBE_RECORD" "$1/records"
{
    echo "cd $PWD"
    # shellcheck disable=SC2154
    declare -p SAVED CC RAW MY_TOKEN TAGS CFLAGS TOOL_PATH OTHER_PATH THEME STAGE DB_PASSWORD API_KEY FROM_FILE BOUND IMPORTED REGION \
        ENVPROBE_LOADED ENVPROBE_RECORD __envprobe_position
} >"$1/variables.bash"
