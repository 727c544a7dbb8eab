name: test

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-latest
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-dotnet@v6
        with:
          dotnet-version: 10.0.x
      # Some tests act as another user, which takes root.
      - name: Lint and test
        run: |
          sudo git config --system --add safe.directory '*'
          sudo --preserve-env=CI,DOTNET_ROOT env PATH="$PATH" scripts/test.sh --full

  macos:
    runs-on: macos-latest
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-dotnet@v6
        with:
          dotnet-version: 10.0.x
      - name: Install and try it
        run: |
          scripts/install.sh --prefix "$RUNNER_TEMP/envprobe"
          scripts/smoke.sh "$RUNNER_TEMP/envprobe/bin/envprobe"
