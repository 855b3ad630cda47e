#!/bin/sh
# Makes a build for an archive independent of its folder, its builder and its hour. Scripts source this from the top of
# the project.

CARGO_TARGET_DIR=${CARGO_TARGET_DIR:-$PWD/target}/dist
# The symbols are of use only to a debugger.
CARGO_PROFILE_RELEASE_STRIP=symbols
# The earliest time that a zip file can hold serves where there is no commit.
SOURCE_DATE_EPOCH=${SOURCE_DATE_EPOCH:-$(git log -1 --format=%ct 2>/dev/null || echo 315532800)}

# Rust puts the path of a source file beside each possible panic. Of several rules, the last that matches wins.
# These flags take the place of the builder's, and of .cargo/config.toml, whose one flag is harmless on any platform.
CARGO_ENCODED_RUSTFLAGS=-Ctarget-feature=-crt-static$(printf '\037--remap-path-prefix=%s' "$PWD=tipx" \
    "${CARGO_HOME:-$HOME/.cargo}=cargo" "${XDG_CACHE_HOME:-$HOME/.cache}/tipx=cache" "$CARGO_TARGET_DIR=target" \
    "$("${RUSTC:-rustc}" --print sysroot)/lib/rustlib=rustlib")

export CARGO_TARGET_DIR CARGO_PROFILE_RELEASE_STRIP SOURCE_DATE_EPOCH CARGO_ENCODED_RUSTFLAGS

# The arguments are the .tar.gz to write, and the folder to put in it.
write_tarball() {
    "${TCLSH:-tclsh}" tools/archives/tar.tcl "${1%.gz}" "$2"
    gzip -9nf "${1%.gz}"
}
