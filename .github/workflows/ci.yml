name: CI

on:
  push:
  pull_request:

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-latest
    # Debian 12, with Rust from rustup.
    container: rust:1-bookworm
    timeout-minutes: 180
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v4
        with:
          # make distcheck clones the checkout.
          fetch-depth: 0
      - uses: mamba-org/setup-micromamba@v2
      - name: Prepare the container
        run: |
          git config --global --add safe.directory '*'
          rustup component add clippy rustfmt
      - name: Check the change
        if: github.ref_type != 'tag'
        run: .ci/run
      - name: Check the release, and build its archives
        if: github.ref_type == 'tag'
        run: make releasecheck
      - uses: actions/upload-artifact@v4
        if: github.ref_type == 'tag'
        with:
          name: archives
          path: dist/
          if-no-files-found: error
