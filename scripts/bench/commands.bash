# The benchmarks of single commands. The code in single quotes is expanded by the shells that run it.
# shellcheck shell=bash disable=SC2016,SC2154

hooked='. ./saved.bash; entries=$LIST_PATH'
restore='unset CC; export LIST_PATH=$entries'
edit='export CC=clang$RANDOM LIST_PATH=/x:$entries'
added='[[ $LIST_PATH == /x:* ]]'

# use_environment VARIABLES ENTRIES: the commands after this run among that many variables, with a list of that length.
use_environment() {
    mapfile -t variables < <(seq -f 'V%.0f=a-value-of-the-usual-length' "$1")
    variables+=("LIST_PATH=$(seq -f '/opt/package%.0f/bin' -s : "$2")")
}

time_command() {
    env "${variables[@]}" bash "$bench/one-command.bash" "$@" </dev/null
}

time_add() {
    time_command "$1" "$2" "$restore" 'ep +LIST_PATH /x' "$added"
}

set_up_peers() {
    mkdir modules direnv mise
    printf '#%%Module\nsetenv CC clang\nprepend-path LIST_PATH /x\n' >modules/two-lines
    printf 'export CC=clang\npath_add LIST_PATH /x\n' >direnv/.envrc
    direnv allow direnv
    printf '[env]\nCC = "clang"\n_.path = "/x"\n' >mise/mise.toml
    mise trust --quiet mise/mise.toml
}

# A library that requires two others, for Envprobe and for Modules.
set_up_requirements() {
    printf '#%%Module\nsetenv MPI_ROOT /mpi\nprepend-path LIST_PATH /mpi\n' >modules/mpi
    printf '#%%Module\nprereq two-lines\nprereq mpi\nsetenv SOLVER 1\n' >modules/solver
    LIST_PATH=/a:/b bash -ec '. ./saved.bash; ep MPI_ROOT=/mpi; ep +LIST_PATH /mpi; ep save -q mpi
        ep SOLVER=1; ep save -q solver --requires saved --requires mpi'
}

# 50 variables for Envprobe and for direnv: 10 in each of two included files, and most others with references.
set_up_large_project() {
    mkdir large large-direnv
    seq -f 'FIRST_%.0f=a-plain-value' 10 | tee large/.env >large-direnv/.env
    seq -f 'SECOND_%.0f=${FIRST_1}/more' 10 | tee large/.env.local >large-direnv/.env.local
    {
        printf '%s\n' dotenv 'dotenv .env.local' 'export CC=clang' 'path_add LIST_PATH /x'
        seq -f 'export OWN_%.0f=$PWD/${SECOND_1}/${UNSET:-default}' 28
    } | tee large/.envrc >large-direnv/.envrc
    direnv allow large-direnv
    "$envprobe" project import large/.envrc &>/dev/null
}

# The same 50 variables twice: plain, and with every kind of declaration in turn.
set_up_declared_projects() {
    local n plain='"CC": "clang"' declared='"CC": {"value": "clang", "choices": ["gcc", "clang"]}'
    local values=(8080 https://example.org/api true eu-west-1 a-made-up-word 12 info)
    local rules=('"type": "port"' '"type": "url"' '"type": "boolean"' '"pattern": "[a-z]{2}-\\w+-\\d"' '"secret": true'
        '"type": "integer", "required": true' '"choices": ["debug", "info", "warn"]')
    for n in {1..49}; do
        plain+=", \"OWN_$n\": \"${values[n % 7]}\""
        declared+=", \"OWN_$n\": {\"value\": \"${values[n % 7]}\", ${rules[n % 7]}, \"description\": \"What this one is for.\"}"
    done
    mkdir undeclared declared
    echo "{\"format\": 2, \"variables\": {$plain}}" >undeclared/.envprobe.json
    echo "{\"format\": 4, \"variables\": {$declared}}" >declared/.envprobe.json
    "$envprobe" project allow undeclared >/dev/null
    "$envprobe" project allow declared >/dev/null
}

# A stage changes one of 50 values, and most of the others are built from that.
set_up_staged_project() {
    local n entries='"CC": "clang", "HOST": "dev"'
    for n in {1..48}; do
        entries+=", \"OWN_$n\": \"https://\${HOST}/$n\""
    done
    mkdir staged
    echo "{\"format\": 4, \"variables\": {$entries}, \"stages\": {\"prod\": {\"variables\": {\"HOST\": \"prod\"}}}}" >staged/.envprobe.json
    "$envprobe" project allow staged >/dev/null
}

# 22 plain values and 8 that sops has encrypted, for each of the three tools.
set_up_encrypted_projects() {
    mkdir -p encrypted encrypted-direnv encrypted-mise "$HOME/.config/sops/age" "$HOME/.config/mise"
    age-keygen 2>/dev/null | tee "$HOME/.config/mise/age.txt" >"$HOME/.config/sops/age/keys.txt"
    { echo '{"CC": "clang"'; seq -f ', "SECRET_%.0f": "a-made-up-word"' 7; echo '}'; } >secrets.json
    sops --encrypt --age "$(age-keygen -y "$HOME/.config/mise/age.txt")" secrets.json |
        tee encrypted/secrets.json encrypted-direnv/secrets.json >encrypted-mise/secrets.json
    {
        seq -f 'export OWN_%.0f=a-plain-value' 22
        echo 'eval "$(sops -d --output-type dotenv secrets.json | direnv dotenv bash /dev/stdin)"'
    } | tee encrypted/.envrc >encrypted-direnv/.envrc
    direnv allow encrypted-direnv
    "$envprobe" project import encrypted/.envrc &>/dev/null
    { echo '[env]'; seq -f 'OWN_%.0f = "a-plain-value"' 22; echo '_.file = "secrets.json"'; } >encrypted-mise/mise.toml
    mise trust --quiet encrypted-mise/mise.toml
}

set_up_commands() {
    set_up_peers
    "$envprobe" config hook bash >saved.bash
    "$envprobe" config hook bash --scripts >scripts.bash
    "$managed" config hook bash >managed.bash
    LIST_PATH=/a:/b bash -ec '. ./saved.bash; ep CC=clang; ep +LIST_PATH /x; ep save -q saved'

    LIST_PATH=/a:/b bash -ec '. ./saved.bash; for n in {1..19}; do ep L$n=1; ep +LIST_PATH /l$n; ep save -q layer$n; done'

    mkdir ours
    LIST_PATH=/a:/b bash -ec '. ./saved.bash; cd ours; ep CC=clang; ep +LIST_PATH /x; ep project save -q 2>/dev/null'

    set_up_requirements
    set_up_large_project
    set_up_declared_projects
    set_up_staged_project
    set_up_encrypted_projects
    mkdir scripted
    echo 'sleep 1; export CC=clang LIST_PATH=/x:$LIST_PATH' >scripted/env.sh
    touch scripted/lock
    LIST_PATH=/a:/b bash -ec '. ./saved.bash; cd scripted; ep project use --script env.sh --watch lock 2>/dev/null'

    mkdir -p five/envprobe/plugins asked/envprobe/plugins base
    for n in 1 2 3 4 5; do
        echo "RegisterHeuristic(\"rule$n\", (name, env) => name.EndsWith(\"_$n\") ? \"path\" : null);" >"five/envprobe/plugins/rule$n.csx"
    done
    echo 'RegisterHeuristic("asked", (name, env) => env.ContainsKey("LIST_" + name) ? "path" : null);' >asked/envprobe/plugins/asked.csx

    echo 1.0 >base/format.ver
    { echo Variable,TypeKind,Description; seq -f 'KNOWN_%.0f,string,What this variable is for in a sentence of the usual length.' 10000; } >base/many.csv
    XDG_DATA_HOME=$PWD/data "$envprobe" config descriptions update --from base

    seq -f 'NAME_%.0f=some-value' 250000 | sed 'p; s|.*_\([0-9]*\)=.*|PATH=/opt/\1/bin|' | head -c 10000000 | tr '\n' '\0' >ten-megabytes
}

# time_sized SIZE: the commands whose time could grow with the environment.
time_sized() {
    time_add "add-$1" "$hooked"
    time_command "diff-$1" "$hooked" "$edit" 'ep diff' 'grep -q clang "$XDG_RUNTIME_DIR/output"'
    time_command "save-$1" "$hooked" "$edit" "ep save $1" "ep show $1 | grep -q \"\$CC\""
    time_command "load-$1" "$hooked" 'ep unload saved' 'ep load saved' "$added"
}

# time_project FOLDER SET-UP PROMPT-HOOK
time_project() {
    local enter="builtin cd '$PWD/$1'; $3" leave="builtin cd '$PWD'; $3"
    time_command "enter-$1" "$2" "$leave" "$enter" '[[ $CC == clang ]]'
    time_command "leave-$1" "$2" "$enter" "$leave" '[[ -z $CC ]]'
}

time_encrypted() {
    local printed='grep -q clang "$XDG_RUNTIME_DIR/output"'
    time_command exec-encrypted : : "'$envprobe' exec ./encrypted -- printenv CC" "$printed"
    time_command exec-encrypted-direnv : : 'direnv exec encrypted-direnv printenv CC' "$printed"
    time_command sops : : 'sops --decrypt encrypted/secrets.json' "$printed"
    time_project encrypted "$hooked; cd encrypted 2>/dev/null" __envprobe_prompt
    time_project encrypted-mise 'eval "$(mise activate bash)"' 'eval "$(mise hook-env -s bash)"'
}

time_scripts() {
    local printed='grep -q clang "$XDG_RUNTIME_DIR/output"' script="BASH_ENV='$PWD/scripts.bash' bash -c 'echo \$CC'"
    time_command script-plain : : "bash -c 'echo \$CC'" :
    time_command script-outside : : "$script" :
    time_command script-inside 'cd ours' : "$script" "$printed"
    time_command script-direnv 'cd direnv' : "direnv exec . bash -c 'echo \$CC'" "$printed"
}

time_commands() {
    use_environment 40 10
    MODULEPATH=$PWD/modules time_command modules : 'eval "$(modulecmd bash purge)"' 'eval "$(modulecmd bash load two-lines)"' "$added"
    local required='[[ $SOLVER && $CC && $MPI_ROOT ]]'
    MODULEPATH=$PWD/modules MODULES_AUTO_HANDLING=1 time_command modules-requiring : 'eval "$(modulecmd bash purge)"' \
        'eval "$(modulecmd bash load solver)"' "$required"
    time_command load-requiring "$hooked" 'ep unload solver' 'ep load solver' "$required"
    time_project direnv 'eval "$(direnv hook bash)"' _direnv_hook
    time_project mise 'eval "$(mise activate bash)"' 'eval "$(mise hook-env -s bash)"'
    time_project ours "$hooked" __envprobe_prompt
    time_project scripted "$hooked" __envprobe_prompt
    time_project large "$hooked" __envprobe_prompt
    time_project large-direnv 'eval "$(direnv hook bash)"' _direnv_hook
    local project
    for project in undeclared declared; do
        time_project "$project" "$hooked" __envprobe_prompt
        time_command "get-$project" "$hooked; cd $project 2>/dev/null" : 'ep OWN_1' 'grep -q example "$XDG_RUNTIME_DIR/output"'
    done
    time_project staged "$hooked" __envprobe_prompt
    time_command stage "$hooked; cd staged 2>/dev/null" 'ep stage --off; __envprobe_prompt' 'ep stage prod; __envprobe_prompt' \
        '[[ $OWN_1 == *prod* ]]'
    time_encrypted
    time_scripts
    time_command floor : : "'$floor'" :

    time_command get "$hooked" : 'ep LIST_PATH' 'grep -q package1 "$XDG_RUNTIME_DIR/output"'
    time_command set "$hooked" "$restore" 'ep CC=clang' '[[ $CC == clang ]]'
    time_sized usual
    time_command tab "$hooked; COMP_LINE='ep load sav' COMP_POINT=11" : '__envprobe_complete ep sav' '[[ $COMPREPLY == saved ]]'
    time_command unload-usual "$hooked" 'ep load saved' 'ep unload saved' '[[ -z $CC ]]'
    time_command load-layered "$hooked; ep load -q layer{1..19}" 'ep unload saved' 'ep load saved' "$added"
    time_command unload-layered "$hooked; ep load -q layer{1..19}" 'ep load saved' 'ep unload saved' '[[ -z $CC ]]'
    XDG_CONFIG_HOME=$PWD/five time_add five "$hooked"
    XDG_CONFIG_HOME=$PWD/asked time_add asked "$hooked"
    XDG_CONFIG_HOME=$PWD/asked XDG_CACHE_HOME=$PWD/managed-cache time_add asked-managed "${hooked/saved/managed}"
    XDG_DATA_HOME=$PWD/data time_add described "$hooked"
}

time_sizes() {
    use_environment 400 100
    time_sized tenfold
    use_environment 1000 1000
    time_sized large
    time_command get-large "$hooked" : 'ep V1' 'grep -q usual "$XDG_RUNTIME_DIR/output"'
    time_command env-large "$hooked" : 'ep env' 'grep -q V1000 "$XDG_RUNTIME_DIR/output"'
}

measure_memory() {
    use_environment 40 10
    XDG_CONFIG_HOME=$PWD/five /usr/bin/time -a -o figures -f 'memory %M' env "${variables[@]}" bash -ec "$hooked; ep +LIST_PATH /x"
    /usr/bin/time -a -o figures -f 'declared-memory %M' env "${variables[@]}" bash -ec "$hooked; cd declared; epc follow" 2>/dev/null
    /usr/bin/time -a -o figures -f 'merge-seconds %e\nmerge-memory %M' "$envprobe" merge ten-megabytes >/dev/null
}
