# Builds the standalone file for each system. For a tag such as v0.2.0, it attaches them to a draft release.
name: Release

on:
  push:
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

env:
  TAP_TIMEOUT: "900"

defaults:
  run:
    shell: bash

jobs:
  build:
    # Bun compiles to machine code only for the system that it runs on.
    strategy:
      fail-fast: false
      matrix:
        include:
          - { name: linux-x64, runner: ubuntu-24.04 }
          - { name: linux-arm64, runner: ubuntu-24.04-arm }
          - { name: macos-arm64, runner: macos-15 }
          - { name: macos-x64, runner: macos-15-intel }
          - { name: windows-x64, runner: windows-2025 }
    runs-on: ${{ matrix.runner }}
    timeout-minutes: 30
    env:
      NAME: bran-${{ matrix.name }}
    steps:
      - name: Keep line ends as they are committed
        run: git config --global core.autocrlf false
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - uses: actions/setup-node@v5
        with:
          node-version: 22
      - run: npm ci
      - name: Build the file, and compare its output with the npm package's
        run: |
          npm run standalone
          node --import tsx test/integration/standalone-output.test.mjs
      - name: Check that the tag is the version
        if: github.ref_type == 'tag'
        run: test "$(standalone/bran --version)" = "bran ${GITHUB_REF_NAME#v}"
      - name: Pack
        run: |
          mkdir release
          cd standalone
          if [ "$RUNNER_OS" = Windows ]; then
            7z a "../release/$NAME.zip" bran.exe NOTICES.txt
          else
            tar -czf "../release/$NAME.tar.gz" bran NOTICES.txt
          fi
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ env.NAME }}
          path: release/*
          if-no-files-found: error

  test:
    runs-on: ubuntu-24.04
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - uses: actions/setup-node@v5
        with:
          node-version: 22
      - run: sudo apt-get update && sudo apt-get install --yes erlang elixir rebar3
      - run: npm ci
      - name: Use the file with only Erlang on the PATH
        run: node --import tsx test/integration/standalone.test.mjs

  release:
    if: github.ref_type == 'tag'
    needs: [build, test]
    runs-on: ubuntu-24.04
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with:
          merge-multiple: true
      - name: Draft the release
        env:
          GH_TOKEN: ${{ github.token }}
          GH_REPO: ${{ github.repository }}
        run: |
          sha256sum bran-* > SHA256SUMS
          gh release create "$GITHUB_REF_NAME" --draft --verify-tag --generate-notes bran-* SHA256SUMS
