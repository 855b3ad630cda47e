#!/usr/bin/env bash
# What get-tcl and build-tcl share. They source this.

# Sets prefix to the folder of this name in the cache, and fills it by the command unless that has been done.
cached() {
    prefix=${XDG_CACHE_HOME:-$HOME/.cache}/tipx/$1
    mkdir -p "${prefix%/*}"
    # Another call may be making the same folder.
    exec 9>"$prefix.lock" && flock 9
    [[ ! -e $prefix/complete ]] || return 0
    "${@:2}" >&2
    touch "$prefix/complete"
}

# Writes bin/tclsh, which runs this shell for Windows under wine.
wrap_in_wine() {
    mkdir -p "$prefix/bin"
    printf '#!/bin/sh\nWINEDEBUG=-all exec wine %q "$@"\n' "$1" >"$prefix/bin/tclsh"
    chmod +x "$prefix/bin/tclsh"
}
