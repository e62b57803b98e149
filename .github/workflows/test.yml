name: test
on:
  push:
    branches: [main]
  pull_request:
permissions:
  contents: read
jobs:
  # All of .ci/run, which needs root on Debian.
  everything:
    runs-on: ubuntu-latest
    container: node:20-bookworm
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
        with:
          # The install checks clone this checkout.
          fetch-depth: 0
      - run: git config --global --add safe.directory '*'
      - run: bash .ci/run

  systems:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, macos-latest, windows-latest]
        node: [20, latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 30
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: ${{ matrix.node }}
      - run: npm start
      - run: node .ci/smoke.js bin/csvcheck.cjs
      - if: runner.os != 'Windows'
        run: npm test
      # The other tests need named pipes, signals, symbolic links or file modes.
      - if: runner.os == 'Windows'
        run: npx vitest run test/types test/read test/checks test/expressions
