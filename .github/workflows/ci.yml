name: CI

on:
  push:
  pull_request:

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-24.04
    # Debian 12, with Rust from rustup. This version builds the release's archives.
    container: rust:1.95.0-bookworm
    timeout-minutes: 180
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@3d3c42e5aac5ba805825da76410c181273ba90b1 # v7.0.1
        with:
          # make distcheck clones the checkout.
          fetch-depth: 0
      - uses: mamba-org/setup-micromamba@d7c9bd84e824b79d2af72a2d4196c7f4300d3476 # v3.0.0
        with:
          micromamba-version: 2.9.0-0
      - run: git config --global --add safe.directory '*' && rustup component add clippy rustfmt
      - if: github.ref_type != 'tag'
        run: .ci/run && make setup dist PLATFORM=windows-x86_64
      - if: github.ref_type == 'tag'
        run: make releasecheck
      - uses: actions/upload-artifact@043fb46d1a93c77aae656e7c1c64a875d1fc6a0a # v7.0.1
        with:
          name: archives
          path: dist/
          if-no-files-found: error

  oldest-rust:
    runs-on: ubuntu-24.04
    container: rust:1.89.0-bookworm
    steps:
      - uses: actions/checkout@3d3c42e5aac5ba805825da76410c181273ba90b1 # v7.0.1
      - run: make setup test

  alpine:
    runs-on: ubuntu-24.04
    container: rust:1.95.0-alpine
    steps:
      - uses: actions/checkout@3d3c42e5aac5ba805825da76410c181273ba90b1 # v7.0.1
      - run: apk add make curl && make setup
      - run: .ci/with-source

  macos:
    runs-on: macos-15
    steps:
      - uses: actions/checkout@3d3c42e5aac5ba805825da76410c181273ba90b1 # v7.0.1
      - run: make setup
      - run: .ci/with-source

  windows:
    needs: check
    runs-on: windows-2025
    steps:
      - uses: actions/checkout@3d3c42e5aac5ba805825da76410c181273ba90b1 # v7.0.1
      - uses: mamba-org/setup-micromamba@d7c9bd84e824b79d2af72a2d4196c7f4300d3476 # v3.0.0
        with:
          micromamba-version: 2.9.0-0
          environment-name: tcl
          create-args: tk=8.6.13
          init-shell: bash
      - uses: actions/download-artifact@3e5f45b2cfb9172054b4087a40e8e0b5a5461e7c # v8.0.1
        with:
          name: archives
          path: dist
      - name: Run the suite as make platforms does under wine
        shell: bash -el {0}
        env:
          TIPX_FOREIGN: 1
          TIPX_EXPECT_BYTECODE: 1
        run: unzip -q dist/*.zip -d dist && TCLLIBPATH="{$(pwd -W)/dist}" tclsh tests/all.tcl

  publish:
    if: github.ref_type == 'tag'
    needs: [check, oldest-rust, alpine, macos, windows]
    runs-on: ubuntu-24.04
    permissions:
      contents: write
    steps:
      - uses: actions/checkout@3d3c42e5aac5ba805825da76410c181273ba90b1 # v7.0.1
      - uses: actions/download-artifact@3e5f45b2cfb9172054b4087a40e8e0b5a5461e7c # v8.0.1
        with:
          name: archives
          path: dist
      - run: make publish TAG="$GITHUB_REF_NAME"
        env:
          GH_TOKEN: ${{ github.token }}
