# Has Envprobe write every kind of stored file.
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
epc track --global --track LINES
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

mkdir vault
echo from-the-vault >vault/api
echo from-a-file >key
ep set --from vault:api API_KEY
ep set --from file:key FILE_KEY
echo unseen | ep set --stdin LICENCE
ep save -q references
echo moved-away | ep set --stdin MOVED
ep save -q --store vault stored
ep +TOOL_PATH "$HOME/tools"
ep save -q ./portable.json
ep THEME=dark
ep save -q --description 'For every shell.' everywhere
ep BOUND=yes
ep save -q bound
ep unload -q references stored ./portable.json everywhere bound

mkdir -p api/inner denied pending trusted/any
(
    cd api || exit
    echo 'FROM_FILE=included' >.env
    ep +TOOL_PATH bin
    ep STAGE=dev DB_PASSWORD=private
    ep set --from vault:api API_KEY
    ep project save -q
    ep project use --optional .env
    ep project use bound
    cd .. && epc follow
)
# shellcheck disable=SC2016
for folder in api/inner denied pending trusted/any; do
    echo '{"format": 2, "variables": {"WHERE": "${FOLDER}", "TOOL_PATH": {"edits": [{"add": "${FOLDER}/bin"}]}}}' >$folder/.envprobe.json
done
ep project allow api/inner
ep project deny denied
ep project allow --tree trusted

# References, a stage, and an include that is always trusted.
mkdir shop
(
    cd shop || exit
    echo HOST=db.prod >.env.prod
    echo LEVEL=debug >.env.local
    # shellcheck disable=SC2016
    ep project set HOST=db LEVEL=info 'PORT=${PORT:-5432}' 'URL=pg://${ACCOUNT:?your login}@${HOST}:${PORT}'
    ep project set --private ACCOUNT=me
    ep project use --optional --override .env.local
    ep project allow --always .env.local
    cd .. && epc follow
)

# A script with a kept result, an .envrc as data, and one as a script.
mkdir scripted from-data from-script
echo 1.4 >scripted/version
# shellcheck disable=SC2016
{
    echo 'export BUILD=$(cat version)-dev HERE=${BASH_SOURCE[0]} TOOL_PATH=$PWD/sdk:$TOOL_PATH' >scripted/env.sh
    printf '%s\n' 'export MODE=${MODE:-dev}' 'path_add TOOL_PATH bin' 'dotenv_if_exists' >from-data/.envrc
    printf '%s\n' 'export MODE=$(echo made)' 'path_add TOOL_PATH bin' >from-script/.envrc
}
(cd scripted && ep project use --script env.sh --watch version && cd .. && epc follow)
ep project import from-data
ep project import --script from-script

# A worktree, which has the approval and the private part of its main checkout.
git init -q --template= repository
(
    cd repository || exit
    ep project set BRANCH=any
    ep project set --private OWN=kept
    git add .
    git -c user.name=Envprobe -c user.email=envprobe@example.org commit -qm 'Add the project'
    git worktree add -q --detach ../worktree
    cd .. && epc follow
)
epc startup add everywhere
