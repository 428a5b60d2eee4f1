name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  verify:
    runs-on: ubuntu-24.04
    timeout-minutes: 30
    strategy:
      matrix:
        node: [20, 24]
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: ${{ matrix.node }}
          cache: npm
      - run: .ci/run

  # Bash 3.2, alone and as sh, with BSD's utilities.
  macos:
    runs-on: macos-15
    timeout-minutes: 30
    env:
      SH2_TEST_SHELLS: bash32:bash:/bin/bash:/usr/bin,macos-sh:posix:/bin/sh:/usr/bin
      SH2_ONLY_SHELLS: bash32,macos-sh
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 22
          cache: npm
      - run: sh scripts/setup.sh
      - run: npm run test:portable

  # BusyBox's shell and utilities, built with musl.
  alpine:
    runs-on: ubuntu-24.04
    container: node:22-alpine
    timeout-minutes: 30
    env:
      SH2_TEST_SHELLS: alpine:posix:/bin/sh
      SH2_ONLY_SHELLS: alpine,bash
    steps:
      - run: apk add --no-cache bash dash
      - uses: actions/checkout@v4
      - run: sh scripts/setup.sh
      - run: npm run test:portable
