# The Python tests on the three systems. docs/installing.md says what has been run.
name: Tests

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  python:
    strategy:
      fail-fast: false
      matrix:
        system: [ubuntu-latest, windows-latest, macos-latest]
        python: ["3.11", "3.13"]
    runs-on: ${{ matrix.system }}
    timeout-minutes: 40
    env:
      DRIPWATCH_SKIP_WEB_BUILD: "1"
      LEFT_OUT: ${{ matrix.system == 'ubuntu-latest' && 'browser' || 'browser or postgres or linux' }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: ${{ matrix.python }}
      - run: python -m pip install -c constraints.txt -e ".[test]"
      - if: runner.os == 'Linux'
        run: sh .ci/install-postgres
      - run: python -m pytest -q -n auto --dist loadfile -m "not (${{ env.LEFT_OUT }})"

  wheels:
    runs-on: ubuntu-latest
    timeout-minutes: 20
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.13"
      - run: make wheels
