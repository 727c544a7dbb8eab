# Has Envprobe write every kind of stored file, and copies the folder of this shell, in the midst of its work, to $1.
# shellcheck shell=bash
eval "$(envprobe config hook bash)"
export PATH=/usr/bin:/bin

mkdir base
echo 1.0 >base/format.ver
printf 'Variable,TypeKind,Description\nPEERS,semi_separated,Our peers.\nNOTE,,Only described.\n' >base/team.csv
epc descriptions update --from base
rm -r base
epc set TAGS --type comma_separated --description 'Build tags.'
epc set lower --type secret
epc track --global --ignore NOISE
epc track --global --track PWD
epc track --global --default --track

export GONE=1 TOOL_PATH=/a:/b:/a:/c:/d
ep save -q discarded
ep delete discarded
ep CC=clang
ep set RAW "$(printf 'caf\351\nline')"
ep MY_TOKEN=hunter2
ep ^GONE
ep +TOOL_PATH /front
ep TOOL_PATH+ /back
ep add --position 4 TOOL_PATH /middle
ep -TOOL_PATH /c
ep TAGS+ fast
ep CFLAGS+ -I /include -O2
ep save -q work/all
ep add --unique TOOL_PATH /d
ep CC=gcc
ep save -q moved

export GONE=1 TOOL_PATH=/a:/b:/a:/c:/d CC=cc
unset RAW MY_TOKEN TAGS CFLAGS
ep save -q discarded
ep delete discarded
ep load -q work/all
ep load -q moved
ep +OTHER_PATH /unsaved
ep LATER=1
ep undo
epc track --local --ignore LOCAL_NOISE
ep PENDING=1 | cat

mkdir "$1"
cp "${__envprobe_folder:?}"/{baseline,*.json,control.*} "$1"
# shellcheck disable=SC2154
declare -p CC RAW MY_TOKEN TAGS CFLAGS TOOL_PATH OTHER_PATH __envprobe_position >"$1/variables.bash"
