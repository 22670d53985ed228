name: CI

on:
  push:
    branches: [main]
    tags: ["v*"]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: true

defaults:
  run:
    shell: bash

jobs:
  checks:
    name: All checks on Linux
    runs-on: ubuntu-latest
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.11"
      - run: bash .ci/run

  tests:
    name: Tests on ${{ matrix.system }}
    runs-on: ${{ matrix.system }}
    timeout-minutes: 90
    strategy:
      fail-fast: false
      matrix:
        system: [windows-latest, macos-latest]
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.12"
      - run: python start.py test -q
      - run: python .ci/check_wheel.py --fresh

  lowest:
    name: Tests at the lower bounds
    runs-on: ubuntu-latest
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.11"
      - run: |
          sudo apt-get update -qq
          sudo apt-get install -qq --yes libegl1 libgl1 libxkbcommon0 libdbus-1-3 libfontconfig1
      - run: python .ci/lowest.py -q --numprocesses=auto --dist=loadfile

  installer:
    name: The Windows installer
    runs-on: windows-latest
    timeout-minutes: 60
    env:
      EMBEDDED_PYTHON: "3.12.10"
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.12"
      - run: choco install nsis --yes --no-progress
      - run: python -m pip install --editable ".[installer]"
      - run: >-
          curl --fail --location --output "$RUNNER_TEMP/python.zip"
          "https://www.python.org/ftp/python/$EMBEDDED_PYTHON/python-$EMBEDDED_PYTHON-embed-amd64.zip"
      - run: python -m installer "$RUNNER_TEMP/python.zip"
      - run: python -m installer.check dist/*.exe --out dist/trial
      - uses: actions/upload-artifact@v4
        if: ${{ !cancelled() }}
        with:
          name: installer-${{ job.status }}
          path: dist
