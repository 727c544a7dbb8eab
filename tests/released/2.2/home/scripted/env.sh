export BUILD=$(cat version)-dev HERE=${BASH_SOURCE[0]} TOOL_PATH=$PWD/sdk:$TOOL_PATH
